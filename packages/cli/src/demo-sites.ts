import { randomBytes } from "node:crypto"
import { mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { FerryError, messageOf } from "#protocol/errors"
import type { Auth } from "#protocol/remote"
import type { SimulatedSite } from "#simulator/index"

/** The remote of the built-in site, which is served only while the demo runs. */
export const DEMO_REMOTE = "ferry-demo"

const simulator = Effect.promise(() => import("#simulator/index"))

const serve = (site: SimulatedSite, host: string, port: number): Effect.Effect<string, FerryError, Scope> =>
  Effect.acquireRelease(
    Effect.flatMap(simulator, ({ startSimulator }) =>
      Effect.tryPromise({
        try: () => startSimulator(site, { host, port, log: false }),
        catch: (error) =>
          new FerryError({ message: `Cannot serve the demo site: ${messageOf(error)}. Try another --port.` }),
      }),
    ),
    (served) => Effect.promise(() => served.close()),
  ).pipe(Effect.map(({ url }) => url))

/** Serves the built-in site while the scope is open, and gives its address. */
export const serveDemoSite = (host: string, port: number): Effect.Effect<string, FerryError, Scope> =>
  Effect.flatMap(simulator, ({ demoSite }) => serve(demoSite(), host, port))

/** A second site with the same model, other numbers and another files folder. `differences` compares it with the first. */
export const serveDemoCopy = Effect.gen(function* () {
  const { demoSite, destinationFor, differences } = yield* simulator
  const password = randomBytes(16).toString("hex")
  const source = demoSite()
  const copy = destinationFor(source, { publicFolder: "/files", logins: { users: { ferry: password } } })
  // In a file, which services that are running can read too.
  const folder = yield* Effect.acquireRelease(
    Effect.promise(() => mkdtemp(join(tmpdir(), "ferry-demo-"))),
    (made) => Effect.promise(() => rm(made, { recursive: true, force: true })),
  )
  const file = join(folder, "password")
  yield* Effect.promise(() => writeFile(file, password))
  const auth: Auth = { kind: "basic", user: "ferry", password: { file } }
  return { url: yield* serve(copy, "127.0.0.1", 0), auth, differences: () => differences(source, copy) }
})
