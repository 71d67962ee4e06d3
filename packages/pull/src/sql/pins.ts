import * as Effect from "effect/Effect"
import { type Db, query } from "#database/sql"
import { isHostless } from "#store/usage/graph"
import { type DisplacedPins, pinKey } from "../pins.ts"

/** SQL: the revision that the reference `r` pins, or null. */
const pinOf = (r: string): string => `(ferry_data.to_jsonb(${r}.meta) ->> 'target_revision_id')`

/** SQL: the source's revision ID of the stored entity `e`, as a holder in this language gets it. */
const revisionOf = (e: string, langcode: string): string =>
  `(select coalesce(a ->> 'drupal_internal__revision_id', a ->> 'drupal_internal__vid',
      nullif(ferry_data.to_jsonb(${e}.seen) -> '' -> 'version' ->> 1, '0'))
    from (select x.langcode, ferry_data.to_jsonb(x.attributes) as a from ferry_data.translations x
      where x.entity_id = ${e}.id and x.revision = ${e}.revision offset 0) own
    order by own.langcode = ${langcode} desc, a -> 'default_langcode' desc nulls last limit 1)`

/** SQL: the reference `r` pins another revision than the stored paragraph `t` has. */
export const PINS_ANOTHER = `coalesce(${pinOf("r")} <> ${revisionOf("t", "r.langcode")}, false)`

const holderOf = (r: string, name: string): string => `cross join lateral (select * from ferry_data.entities e
  where id = ${r}.entity_id and revision = ${r}.revision and removed is null and not ${isHostless("e.id")} limit 1) ${name}`

export interface DisplacedPin {
  readonly entityId: number
  readonly revision: number
  readonly langcode: string
  readonly position: number
  readonly draft: boolean
  readonly holderUuid: string
  readonly holderLabel: string | null
  readonly field: string
  readonly uuid: string
  readonly pin: string
  /** A holder that pins the stored revision, and that revision. Null where there is none any more. */
  readonly rival: {
    readonly type: string
    readonly uuid: string
    readonly label: string | null
    readonly pin: string
  } | null
}

/**
 * Of the references `r` to paragraphs `t` that `from` gives, those that pin another revision than the stored one. Two
 * translations of one holder are no rivals where one is only from an earlier pull.
 */
const mismatches = (from: string, params: ReadonlyArray<unknown>): Db<ReadonlyArray<DisplacedPin>> =>
  query(
    `select r.entity_id as "entityId", r.revision, r.langcode, r.position, r.field, h.draft, h.uuid as "holderUuid",
       h.label as "holderLabel", t.uuid, ${pinOf("r")} as pin,
       (select json_build_object('type', g.type, 'uuid', g.uuid, 'label', g.label, 'pin', ${pinOf("o")})
        from ferry_data.refs o ${holderOf("o", "g")}
        where o.target_id = t.id and o.owned and ${pinOf("o")} = ${revisionOf("t", "r.langcode")}
          and (g.id <> h.id or ${revisionOf("g", "o.langcode")} = ${revisionOf("h", "r.langcode")}) limit 1) as rival
     from ${from} ${holderOf("r", "h")} where ${PINS_ANOTHER}`,
    params,
  )

/** The references to the paragraphs of these actors that are still linked though their pin is displaced. */
export const displacedAmong = (actorIds: ReadonlyArray<number>): Db<ReadonlyArray<DisplacedPin>> =>
  mismatches(
    `(select entity_id from ferry_data.actors a where id = any($1::bigint[]) and (
       select count(distinct meta) > 1 from ferry_data.refs o where o.target_id = a.entity_id and o.owned
         and o.revision = (select revision from ferry_data.entities where id = o.entity_id)) offset 0) a
     cross join lateral (select * from ferry_data.entities where id = a.entity_id limit 1) t
     cross join lateral (select * from ferry_data.refs where target_id = t.id and owned offset 0) r`,
    [actorIds],
  ).pipe(Effect.map((pins) => pins.filter(({ rival }) => rival !== null)))

export function describePin({ uuid, pin, rival }: DisplacedPin): string {
  const holder = [rival?.type, rival?.label ? JSON.stringify(rival.label) : rival?.uuid].join(" ")
  return `pins revision ${pin} of the paragraph ${uuid}, but ${holder} pins revision ${rival?.pin}, and the store keeps only that. It is not linked, and its page is not pushed. Give each holder a paragraph of its own on the source.`
}

/** The pins that earlier pulls found displaced, and that still are. */
export const readDisplacedPins: Db<DisplacedPins> = mismatches(
  `(select * from ferry_data.refs where owned and state = 'failed' offset 0) r
   cross join lateral (select * from ferry_data.entities where uuid = r.target_uuid and removed is null limit 1) t`,
  [],
).pipe(
  Effect.map(
    (pins) => new Map(pins.filter(({ rival }) => rival).map((one) => [pinKey(one.uuid, one.pin), describePin(one)])),
  ),
)
