import * as Effect from "effect/Effect"
import type { UsageError } from "#protocol/errors"
import { forEachWhile, pagesOf } from "../iterate/pages.ts"
import { type Db, execute, retryOnOutage, queryOne } from "#database/sql"
import { exclusively } from "./lock.ts"
import { reindex } from "./reindex.ts"
import type { Rules } from "./rules.ts"

export interface RebuildOptions {
  /** Starts from the first entity even if an earlier rebuild could be continued. */
  readonly restart?: boolean
  readonly pageSize?: number
  /** Asked after each page with the count so far. False stops the rebuild, for a later one to continue. */
  readonly goOn?: (entities: number) => boolean
}

export interface Rebuilt {
  readonly entities: number
  readonly resumed: boolean
  readonly done: boolean
}

/** Derives each entity's rows anew, in place, so queries get its old rows until its turn comes. */
export const rebuildUsage = (rules: Rules, options: RebuildOptions = {}): Db<Rebuilt, UsageError> =>
  Effect.gen(function* () {
    const { restart = false, pageSize = 1000, goOn = () => true } = options
    const fingerprint = yield* rules.fingerprint
    const begun = yield* queryOne<{ cursor: string | null }>(
      `update ferry_data.usage_index set fingerprint = $1, mixed = false, rebuilding = true,
         rebuild_cursor = case when fingerprint = $1 and not mixed and not $2 then rebuild_cursor end
       returning rebuild_cursor as cursor`,
      [fingerprint, restart],
    ).pipe(exclusively, retryOnOutage)
    const cursor = begun?.cursor ?? undefined
    const note = (reached: string | null): Db<void> =>
      execute(
        `update ferry_data.usage_index set rebuild_cursor = $2, rebuilding = $2::text is not null
         where fingerprint = $1 and rebuilding`,
        [fingerprint, reached],
      )

    let [entities, done] = [0, true]
    yield* forEachWhile(pagesOf({ cursor, pageSize }, { withRemoved: true }), ({ ids, cursorAfter }) =>
      Effect.andThen(reindex(ids, rules, { pullId: null }), note(cursorAfter(ids.at(-1) ?? 0))).pipe(
        exclusively,
        retryOnOutage,
        Effect.map(() => (done = goOn((entities += ids.length)))),
      ),
    )
    if (done) yield* retryOnOutage(note(null))
    return { entities, resumed: cursor !== undefined, done }
  })
