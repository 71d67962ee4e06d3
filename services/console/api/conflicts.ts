import * as HttpRouter from "@effect/platform/HttpRouter"
import * as Effect from "effect/Effect"
import * as z from "zod"
import { Uuid } from "#protocol/pull"
import { RemoteName } from "#protocol/remote"
import { keepConflict, overwriteConflict } from "#push/settle-conflict"
import { type Conflict, CONFLICT_REASONS, type ConflictFilter, readConflicts, showConflicts } from "#push/sql/conflicts"
import { registeredRemote } from "#remotes/registry"
import type { Page } from "#store/browse/page"
import { type Answer, get, Limit, post, type Routes } from "./route.ts"
import type { RunRef } from "./runs.ts"

const OnDestination = z.object({ destination: RemoteName })
const Conflicts = OnDestination.extend({ cursor: z.string().max(200).default(""), limit: Limit })
const OneConflict = OnDestination.extend({ uuid: Uuid })
/** `version` is that of the conflict on the screen. */
const ShownConflict = OneConflict.extend({ version: z.string().min(64).max(200).optional() })

export interface ConflictView extends Conflict {
  /** The reason, as a sentence. */
  readonly message: string
}

const list = ({ destination, cursor, limit }: z.infer<typeof Conflicts>): Answer<Page<ConflictView>> =>
  Effect.gen(function* () {
    const after = (uuid: string): ConflictFilter => ({ destination, after: { destination, uuid } })
    const conflicts = yield* showConflicts(after(cursor), limit)
    const last = conflicts[limit - 1]?.uuid
    return {
      items: conflicts.map((conflict) => ({ ...conflict, message: CONFLICT_REASONS[conflict.reason] })),
      next: last !== undefined && (yield* readConflicts(after(last), 1)).length > 0 ? last : null,
    }
  })

const keep = ({ destination, uuid }: z.infer<typeof OneConflict>): Answer<object> =>
  Effect.flatMap(registeredRemote(destination, "destination"), (remote) =>
    Effect.as(keepConflict(remote, uuid), { kept: uuid }),
  )

const overwrite = ({ destination, uuid, version }: z.infer<typeof ShownConflict>): Answer<RunRef> =>
  Effect.flatMap(registeredRemote(destination, "destination"), (remote) =>
    Effect.map(overwriteConflict(remote, uuid, {}, version), ({ kind, name }) => ({ kind, name })),
  )

export const conflictRoutes: Routes = HttpRouter.fromIterable([
  get("/conflicts/:destination", Conflicts, list),
  post("/conflicts/:destination/:uuid/keep", OneConflict, keep),
  post("/conflicts/:destination/:uuid/overwrite", ShownConflict, overwrite),
])
