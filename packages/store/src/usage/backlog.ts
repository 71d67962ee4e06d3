import * as Effect from "effect/Effect"
import { type Db, queryOne, retryOnOutage } from "#database/sql"
import { indexChanges } from "./changes.ts"
import { indexQueuedHosts } from "./hosts.ts"
import { exclusively } from "./lock.ts"
import type { Rules } from "./rules.ts"

export interface Backlog {
  readonly changes: boolean
  readonly hosts: boolean
  /** The hosts can wait: a pull is likely to change more below them, and none is waiting for the index. */
  readonly hostsCanWait: boolean
  readonly announcements: boolean
  /** A pull is running and none is waiting for the index, so larger batches are worth a little delay. */
  readonly canDelay: boolean
}

const NONE: Backlog = { changes: false, hosts: false, hostsCanWait: false, announcements: false, canDelay: false }

/** SQL: whether the indexer has anything to do. */
export const HAS_BACKLOG = `((select min(id) from ferry_data.changes) is not null
  or (select min(entity_id) from ferry_data.usage_queue) is not null
  or (select min(id) from ferry_data.announcements) is not null)`

export const readBacklog: Db<Backlog> = queryOne<Backlog>(
  `select (select min(id) from ferry_data.changes) is not null as changes, oldest is not null as hosts,
     coalesce(oldest > now() - interval '2 seconds' and "canDelay", false) as "hostsCanWait", "canDelay",
     (select min(id) from ferry_data.announcements) is not null as announcements
   from (select min(queued_at) as oldest
     from (select queued_at from ferry_data.usage_queue order by entity_id limit 100) q) q,
     (select coalesce(bool_and(phase not in ('linking', 'indexing')), false) as "canDelay"
      from ferry_data.pulls where not announced and state = 'running' and kind = 'pull') p`,
).pipe(Effect.map((row) => row ?? NONE))

/** Indexes all that waits, for a command that has changed the store and cannot count on an indexer. */
export const catchUp = (rules: Rules): Db<void> =>
  Effect.gen(function* () {
    for (let backlog = yield* readBacklog; backlog.changes || backlog.hosts; backlog = yield* readBacklog)
      yield* exclusively(backlog.changes ? Effect.asVoid(indexChanges(rules)) : indexQueuedHosts(rules))
  }).pipe(retryOnOutage)
