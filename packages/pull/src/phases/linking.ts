import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { bulk, type Db, type DbReturn, query, transaction } from "#database/sql"
import { putNotes } from "#ledger/notes"
import { forEachActorPage } from "#ledger/pages"
import type { Run } from "#ledger/runs"
import { recordChanges } from "#store/content/outbox"
import { describePin, displacedAmong, PINS_ANOTHER } from "../sql/pins.ts"

const PAGE = 2000

interface Mend {
  readonly entityId: number
  readonly revision: number
  readonly langcode: string
  readonly position: number
  readonly uuid: string
  readonly targetId: number | null
  readonly state: string
  readonly draft: boolean
  readonly locator?: string
}

const PLACE = `r.entity_id as "entityId", r.revision, r.langcode, r.position, host.draft`
const CURRENT_HOST = `cross join lateral (select draft, remote_id from ferry_data.entities
  where id = r.entity_id and revision = r.revision limit 1) host`

type Position = Pick<Mend, "entityId" | "revision" | "langcode" | "position">

const POSITION = {
  entity_id: ["bigint", (one: Position) => one.entityId],
  revision: ["integer", (one: Position) => one.revision],
  langcode: ["text", (one: Position) => one.langcode],
  position: ["integer", (one: Position) => one.position],
} as const

/** A save of the same entity must come wholly before or after, as it may renumber the references. */
const lockHosts = (positions: ReadonlyArray<Position>): Db<unknown> =>
  query("select from ferry_data.entities where id = any($1::bigint[]) order by uuid for no key update", [
    [...new Set(positions.map(({ entityId }) => entityId))],
  ])

const mend = (pullId: number, mends: ReadonlyArray<Mend>): Db<void> =>
  Effect.gen(function* () {
    yield* lockHosts(mends)
    const mended = yield* bulk<{ id: number; draft: boolean }>(
      (p) => `update ferry_data.refs r set target_uuid = u.uuid, target_id = u.target_id, state = u.state
        from ${p.table("u", mends, {
          ...POSITION,
          uuid: ["text", (one) => one.uuid],
          target_id: ["bigint", (one) => one.targetId],
          state: ["text", (one) => one.state],
          draft: ["boolean", (one) => one.draft],
          locator: ["text", (one) => one.locator],
        })}
        where (r.entity_id, r.revision, r.langcode, r.position) = (u.entity_id, u.revision, u.langcode, u.position)
          and r.state <> 'resolved' and coalesce(r.target_uuid = u.uuid, r.locator = u.locator)
        returning r.entity_id as id, u.draft`,
    )
    const changed = new Set(mended.filter(({ draft }) => !draft).map(({ id }) => id))
    yield* recordChanges(pullId, "relinked", changed)
  }).pipe(transaction)

/** Mends what `find` gives, until it gives less than a page. */
const mendAll = Effect.fnUntraced(function* (pullId: number, find: Db<ReadonlyArray<Mend>>): DbReturn<void> {
  for (let found = PAGE; found === PAGE;) {
    const mends = yield* find
    if (mends.length > 0) yield* mend(pullId, mends)
    found = mends.length
  }
})

const byUuid = (actorIds: ReadonlyArray<number>): Db<ReadonlyArray<Mend>> =>
  query(
    `select ${PLACE}, a.uuid, t.id as "targetId", case when t.id is null then a.state else 'resolved' end as state
     from ferry_data.actors a
     cross join lateral (select * from ferry_data.refs
       where target_uuid = a.uuid and target_id is null and target_uuid is not null and not config offset 0) r
     left join lateral (select * from ferry_data.entities where uuid = r.target_uuid and removed is null limit 1) t on true
     ${CURRENT_HOST}
     where a.id = any($1::bigint[]) and (t.id is not null or (r.state = 'failed' and a.state in ('missing', 'forbidden')))
       and coalesce(t.entity_type = r.target_type, true) and not (r.owned and r.state = 'failed' and ${PINS_ANOTHER})
     limit ${PAGE}`,
    [actorIds],
  )

const byName = (pullId: number, remoteId: number, after: string, last: string): Db<ReadonlyArray<Mend>> =>
  query(
    `select ${PLACE}, r.locator, t.uuid, t.id as "targetId", 'resolved' as state from ferry_data.names n
     cross join lateral (select * from ferry_data.refs
       where locator = n.key and target_uuid is null and locator is not null offset 0) r
     cross join lateral (select id, uuid from ferry_data.entities
       where uuid = n.uuid and removed is null and r.locator is not null
         and (type = n.answer or entity_type = split_part(n.answer, '--', 1)) limit 1) t
     ${CURRENT_HOST}
     where n.pull_id = $1 and n.key > $3 and n.key <= $4 and host.remote_id = $2 limit ${PAGE}`,
    [pullId, remoteId, after, last],
  )

/** Links each unresolved reference in the store to a target that this pull has brought, with no new revision. */
const linkLateArrivals = Effect.fnUntraced(function* (pullId: number, remoteId: number): DbReturn<void> {
  yield* forEachActorPage(pullId, "true", (ids) => mendAll(pullId, byUuid(ids)))
  for (let after: string | null = ""; after !== null;) {
    const [page]: ReadonlyArray<{ last: string | null }> = yield* query<{ last: string | null }>(
      `select max(key) as last from
         (select key from ferry_data.names where pull_id = $1 and key > $2 order by key limit ${PAGE}) page`,
      [pullId, after],
    )
    if (page?.last) yield* mendAll(pullId, byName(pullId, remoteId, after, page.last))
    after = page?.last ?? null
  }
})

/** Unlinks the references that pin another revision of a paragraph than the store keeps for a second holder. */
const unlinkDisplacedPins = (pullId: number): Db<void> =>
  forEachActorPage(pullId, "role = 'part'", (ids) =>
    Effect.gen(function* () {
      const found = yield* displacedAmong(ids)
      if (found.length === 0) return
      yield* lockHosts(found)
      // Read again, since a save may have come before the lock.
      const pins = yield* displacedAmong(ids)
      yield* bulk(
        (p) => `update ferry_data.refs r set target_id = null, state = 'failed' from ${p.table("u", pins, POSITION)}
          where (r.entity_id, r.revision, r.langcode, r.position) = (u.entity_id, u.revision, u.langcode, u.position)`,
      )
      yield* recordChanges(
        pullId,
        "relinked",
        new Set(pins.filter(({ draft }) => !draft).map(({ entityId }) => entityId)),
      )
      const actors = yield* query<{ id: number; uuid: string }>(
        "select id, uuid from ferry_data.actors where pull_id = $1 and uuid = any($2::text[])",
        [pullId, texts(pins.flatMap(({ holderUuid, uuid }) => [holderUuid, uuid]))],
      )
      const actorOf = new Map(actors.map(({ id, uuid }) => [uuid, id]))
      const notes = pins.map((pin) => {
        const own = actorOf.get(pin.holderUuid)
        const field = own ? pin.field : `${pin.field} of ${pin.holderLabel ?? pin.holderUuid}`
        return {
          actor: own ?? actorOf.get(pin.uuid) ?? null,
          level: "warning" as const,
          message: `${field} ${describePin(pin)}`,
        }
      })
      yield* putNotes(pullId, [...new Map(notes.map((note) => [`${note.actor} ${note.message}`, note])).values()])
    }).pipe(transaction),
  )

/** Releases the drafts that no finalizer completed, as when a pull is cancelled. What they lack stays `pending`. */
const releaseDrafts = (pullId: number): Db<void> =>
  forEachActorPage(pullId, "drafted_at is not null", (ids) =>
    transaction(
      Effect.flatMap(
        query<{ id: number }>(
          `update ferry_data.entities set draft = false, written_at = clock_timestamp() where draft
           and id = any(array(select entity_id from ferry_data.actors where id = any($1::bigint[]))) returning id`,
          [ids],
        ),
        (released) =>
          recordChanges(
            pullId,
            "created",
            released.map(({ id }) => id),
          ),
      ),
    ),
  )

/** Completes the store's links. All others are made when an entity is saved. */
export const link = ({ id, remoteId, options }: Run): Db<void> =>
  options.dryRun
    ? Effect.void
    : Effect.all([linkLateArrivals(id, remoteId), unlinkDisplacedPins(id), releaseDrafts(id)], { discard: true })
