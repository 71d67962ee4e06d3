import * as Effect from "effect/Effect"
import type { Config } from "#config/config-file"
import { type DbReturn, queryOne } from "#database/sql"
import type { FerryError } from "#protocol/errors"
import { rulesOf } from "./rules.ts"

export interface UsageIndexStatus {
  /** The index, or a part of it, was built with other levels or hooks than those of `config`. */
  readonly needsRebuild: boolean
  /** A rebuild has begun and not ended, whether or not it is running now. */
  readonly rebuilding: boolean
  /** Entities that wait for the indexer. */
  readonly backlog: number
}

export const usageIndexStatus = Effect.fnUntraced(function* (config: Config): DbReturn<UsageIndexStatus, FerryError> {
  const rules = yield* rulesOf(config)
  const status = yield* queryOne<UsageIndexStatus>(
    `select mixed or rebuilding or coalesce(fingerprint <> $1, false) as "needsRebuild", rebuilding,
       (select coalesce(sum(cardinality(entity_ids)), 0) from ferry_data.changes)
         + (select count(*) from ferry_data.usage_queue where climb or reindex) as backlog
     from ferry_data.usage_index`,
    [yield* rules.fingerprint],
  )
  return status ?? (yield* Effect.dieMessage("The store has lost the row of ferry_data.usage_index"))
})

/** What a reader of the index should know, in one line. Null where it is up to date. */
export function indexAdvice({ needsRebuild, rebuilding, backlog }: UsageIndexStatus): string | null {
  if (rebuilding) return "The usage index is partly rebuilt. If no rebuild is running, continue it: ferry usage rebuild"
  if (needsRebuild)
    return "The usage index needs a rebuild, as its settings changed or a hook failed: ferry usage rebuild"
  return backlog > 0
    ? `The usage index is behind by ${backlog} of the store's changes, until an indexer has them.`
    : null
}
