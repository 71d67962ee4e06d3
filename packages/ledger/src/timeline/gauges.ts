import { type Db, query } from "#database/sql"
import type { ActorState } from "#protocol/run"
import { isShown } from "./actors.ts"

/** The actors of all running runs, by kind of run and state. */
export const actorsByState: Db<
  ReadonlyArray<{ readonly kind: string; readonly state: ActorState; readonly count: number }>
> = query(
  `select p.kind, a.state, count(*) from ferry_data.pulls p
   cross join lateral (select role, state from ferry_data.actors where pull_id = p.id and id > 0 offset 0) a
   where not p.announced and p.state = 'running' and ${isShown("a")} group by p.kind, a.state`,
)
