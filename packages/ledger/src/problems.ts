import { type Db, query } from "#database/sql"

export interface Mention {
  readonly uuid: string
  readonly type: string | null
  readonly label: string | null
}

/** Its `uuid` is empty where it is about the run as a whole. */
export interface Problem extends Mention {
  readonly id: number
  readonly level: "failure" | "warning"
  readonly message: string
  /** Up to five of the entities that depend on it. */
  readonly neededBy: ReadonlyArray<Mention>
}

/** One page of a run's failures or warnings, in the order that they came. */
export const readProblems = (
  runId: number,
  level: Problem["level"],
  afterId: number,
  limit: number,
): Db<ReadonlyArray<Problem>> =>
  query(
    `select n.id, n.level, coalesce(a.uuid, '') as uuid, a.type, a.label, n.message,
       (select coalesce(json_agg(json_build_object('uuid', b.uuid, 'type', b.type, 'label', b.label)), '[]')
        from (select actor_id from ferry_data.edges where target_id = a.id order by actor_id limit 5) d
        cross join lateral (select * from ferry_data.actors where id = d.actor_id limit 1) b) as "neededBy"
     from (select * from ferry_data.notes where pull_id = $1 and level = $2 and id > $3 order by id limit $4) n
     left join lateral (select * from ferry_data.actors where id = n.actor_id limit 1) a on true
     where a.id is not null or n.actor_id is null order by n.id`,
    [runId, level, afterId, limit],
  )
