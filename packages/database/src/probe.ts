import { TLSSocket } from "node:tls"
import * as Effect from "effect/Effect"
import { FerryError } from "#protocol/errors"
import type { Verification } from "./address/certificates.ts"
import type { Variables } from "./address/parameters.ts"
import { targetOf } from "./address/target.ts"
import { openBackend } from "./backend.ts"
import { poolLayer, refusal } from "./connection.ts"
import { reasonIn, socketOf } from "./login.ts"
import { appliedVersion, KNOWN_SCHEMA } from "./migrate.ts"
import { queryOne, reasonOf } from "./sql.ts"

export interface DatabaseProbe {
  /** The host and port, or the socket, that answered. */
  readonly address: string
  /** Such as `18.1`. */
  readonly version: string
  readonly encoding: string
  readonly tls: "none" | Verification
  readonly pooler: boolean
  /** The store's latest migration, or 0 if there is no store yet. */
  readonly schema: number
  readonly knownSchema: number
  /** About the address. Each is one line, with the next step. */
  readonly warnings: ReadonlyArray<string>
}

const SERVER = `select split_part(current_setting('server_version'), ' ', 1) as version,
  current_setting('server_encoding') as encoding`

/** Connects as every command does, and changes nothing. */
export const probeDatabase = (url: string, env: Variables = process.env): Effect.Effect<DatabaseProbe, FerryError> =>
  Effect.gen(function* () {
    const target = targetOf(url, env)
    if (target instanceof FerryError) return yield* target
    const { client, server, hasPooler } = yield* Effect.tryPromise({
      try: () => openBackend(target),
      catch: (error) => refusal(target, "reach", reasonIn(error)),
    })
    const tls = socketOf(client) instanceof TLSSocket ? target.certificates!.verification : "none"
    client.end().catch(() => {})
    const [facts, schema] = yield* Effect.all([
      queryOne<Pick<DatabaseProbe, "version" | "encoding">>(SERVER),
      appliedVersion,
    ]).pipe(
      Effect.provide(poolLayer(target)),
      Effect.mapError((error) => refusal(target, "read the store in", reasonOf(error))),
    )
    const { warnings } = target
    return { address: server.label, ...facts!, tls, pooler: hasPooler, schema, knownSchema: KNOWN_SCHEMA, warnings }
  })
