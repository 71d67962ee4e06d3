import * as Effect from "effect/Effect"
import { bulk, type Db } from "#database/sql"
import { UNSETTLED } from "./actors.ts"
import { forEachOpen } from "./progress.ts"

const PAGE = 5000

const BLOCKERS = `select d.target_id from ferry_data.edges d
  where d.actor_id = a.id and (select ${UNSETTLED} from ferry_data.actors t where t.id = d.target_id)`

/**
 * Visits each paused actor that is not forced yet, with the dependencies that keep it waiting. An edge only ever stops
 * blocking, so a cycle that shows across pages is a true one.
 */
export const forEachWaiting = (
  runId: number,
  visit: (actor: number, blockers: ReadonlyArray<number>) => void,
): Db<void> =>
  forEachOpen<{ blockers: ReadonlyArray<number> }>(
    { runId, state: "paused", size: PAGE, columns: `array(${BLOCKERS} and a.forced_at is null) as blockers` },
    (rows) => rows.forEach(({ id, blockers }) => blockers.length > 0 && visit(id, blockers)),
  )

/** Visits each actor that could run now if it had a message, and counts them. */
export const forEachRunnable = (runId: number, visit: (actor: number) => void): Db<number> =>
  Effect.gen(function* () {
    let count = 0
    const free = `a.forced_at is not null or not exists (${BLOCKERS} offset 0) as free`
    for (const [state, columns] of [
      ["queued", "true as free"],
      ["saved", "true as free"],
      ["paused", free],
    ] as const)
      yield* forEachOpen<{ free: boolean }>({ runId, state, size: PAGE, columns }, (rows) => {
        for (const { id } of rows.filter((row) => row.free)) visit(id)
        count += rows.filter((row) => row.free).length
      })
    return count
  })

/** Marks paused actors to be saved as drafts, each with a cycle that it is on. */
export const forceDrafts = (
  drafts: ReadonlyArray<{ readonly id: number; readonly cycle: ReadonlyArray<number> }>,
): Db<unknown> =>
  bulk(
    (p) => `update ferry_data.actors a set forced_at = clock_timestamp(), cycle = u.cycle::bigint[]
      from ${p.table("u", drafts, { id: ["bigint", (d) => d.id], cycle: ["text", (d) => `{${d.cycle.join(",")}}`] })}
      where a.id = u.id and a.state = 'paused'`,
  )
