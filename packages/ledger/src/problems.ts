import * as Effect from "effect/Effect"
import { UsageError } from "#protocol/errors"
import { type Db, execute, query } from "#database/sql"
import { insertRun, type NewRun, type Pull, siteOfPull } from "./runs.ts"
import { hostsOf } from "./requeue.ts"

export interface Mention {
  readonly uuid: string
  readonly type: string | null
  readonly label: string | null
}

export interface Problem extends Mention {
  readonly id: number
  readonly level: "failure" | "warning"
  readonly message: string
  /** Up to five of the entities that depend on it. */
  readonly neededBy: ReadonlyArray<Mention>
}

/** One page of a pull's failures or warnings, in the order that they came. */
export const readProblems = (
  pullId: number,
  level: Problem["level"],
  afterId: number,
  limit: number,
): Db<ReadonlyArray<Problem>> =>
  query(
    `select n.id, n.level, a.uuid, a.type, a.label, n.message,
       (select coalesce(json_agg(json_build_object('uuid', b.uuid, 'type', b.type, 'label', b.label)), '[]')
        from (select actor_id from ferry_data.edges where target_id = a.id order by actor_id limit 5) d
        cross join lateral (select * from ferry_data.actors where id = d.actor_id limit 1) b) as "neededBy"
     from (select * from ferry_data.notes where pull_id = $1 and level = $2 and id > $3 order by id limit $4) n
     cross join lateral (select * from ferry_data.actors where id = n.actor_id limit 1) a order by n.id`,
    [pullId, level, afterId, limit],
  )

/** A new pull of the entities that failed or warned in an ended one. A paragraph is read through its host. */
export const createRetry = (of: Pull, extras: NewRun = {}): Db<Pull, UsageError> =>
  Effect.gen(function* () {
    if (of.state === "running")
      return yield* new UsageError({
        message: `Pull ${of.name} has not ended. Finish it with: ferry resume ${of.name}`,
      })
    if (of.options.dryRun)
      return yield* new UsageError({ message: `Pull ${of.name} was a dry run, so it has nothing to mend.` })
    const site = yield* siteOfPull(of.id)
    if (!site)
      return yield* new UsageError({
        message: `Pull ${of.name} never reached its source. Start it again with: ferry pull ${of.remote}`,
      })
    const used = new Set(
      (site.channels ?? []).filter(({ id }) => of.options.channels.includes(id)).map((c) => c.language),
    )
    const ofChannels = Object.entries(site.languages).filter(([code]) => code !== "" && used.has(code))
    const lang = [...ofChannels.map(([code, prefix]) => `${code}=${prefix}`), ...of.options.lang]
    const options = {
      ...of.options,
      channels: [],
      types: [],
      uuidCount: 0,
      lang,
      prune: false,
      force: false,
      retryOf: of.name,
    }
    const noted = "array(select actor_id from ferry_data.notes where pull_id = $2 and level <> 'retry')"
    return yield* insertRun({ ...extras, remoteId: of.remoteId, options }, (pullId) =>
      execute(
        `with ${hostsOf(noted)}
         insert into ferry_data.actors (pull_id, uuid, type, label, depth, role, state, entity_id)
         select $1, uuid, type, label, depth, 'selected', 'listed', (select id from ferry_data.entities e where e.uuid = a.uuid)
         from ferry_data.actors a where a.id = any(array(select id from hosts))`,
        [pullId, of.id],
      ),
    )
  })
