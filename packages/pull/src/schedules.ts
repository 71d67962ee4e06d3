import * as Effect from "effect/Effect"
import { type Db, execute, query, transaction } from "#database/sql"
import { PullRequest } from "#protocol/pull"
import { createPull } from "./create.ts"

export interface Schedule {
  readonly remote: string
  readonly everySeconds: number
  readonly request: unknown
  readonly nextAt: Date
}

/** Replaces the remote's schedule. The first pull is due at once. */
export const setSchedule = (remoteId: number, everySeconds: number, request: PullRequest): Db<void> =>
  execute(
    `insert into ferry_data.schedules (remote_id, every_seconds, request) values ($1, $2, $3::jsonb)
     on conflict (remote_id) do update set every_seconds = $2, request = $3::jsonb, next_at = now()`,
    [remoteId, everySeconds, JSON.stringify(request)],
  )

export const removeSchedule = (remoteId: number): Db<boolean> =>
  query("delete from ferry_data.schedules where remote_id = $1 returning remote_id", [remoteId]).pipe(
    Effect.map((rows) => rows.length > 0),
  )

export const listSchedules: Db<ReadonlyArray<Schedule>> = query(
  `select m.name as remote, every_seconds as "everySeconds", request, next_at as "nextAt"
   from ferry_data.schedules s join ferry_data.remotes m on m.id = s.remote_id order by m.name`,
)

/** SQL: whether a schedule's time has come. */
export const HAS_DUE_PULLS = "exists (select from ferry_data.schedules where next_at <= now())"

/** Starts each pull that is due, unless its remote has one running. Safe to race: the schedule's row is the lock. */
export const startDuePulls: Db<void> = transaction(
  Effect.flatMap(
    query<{ request: unknown }>(
      `update ferry_data.schedules s set next_at = now() + make_interval(secs => every_seconds)
       where next_at <= now() and not exists (
         select from ferry_data.pulls p where not p.announced and p.state = 'running' and p.kind = 'pull' and p.remote_id = s.remote_id)
       returning request`,
    ),
    (due) =>
      Effect.forEach(
        due,
        ({ request }) =>
          createPull(PullRequest.parse(request)).pipe(
            Effect.catchTag("UsageError", ({ message }) => Effect.logWarning(message)),
          ),
        { discard: true },
      ),
  ),
)
