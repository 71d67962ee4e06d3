/** Lists the files and media items that no page reaches, each with what could be using it all the same. */
import * as Effect from "effect/Effect"
import { type Db, type DbReturn, query } from "#database/sql"
import { CONFIGURATION } from "./configuration.ts"
import type { Facts } from "./facts.ts"
import type { Doubt, Totals, Unused } from "./findings.ts"
import { addFindings } from "./records.ts"

const PAGE = 1000
const RASTER = /\.(png|jpe?g|gif|webp)$/i

/** The folders and names that Drupal and common modules give to files which no content refers to. */
const USUAL_PLACES: ReadonlyArray<readonly [Doubt, RegExp]> = [
  ["users", /:\/\/(pictures|avatars?|users?|profiles?|webform|contact)\//i],
  [
    "configuration",
    /:\/\/(default_images|media-icons|paragraphs_type_icon|embed_buttons|color|fonts?|themes?|favicons?)\//i,
  ],
  ["configuration", /:\/\/[^/]*(logo|favicon)[^/]*$/i],
]

interface Row {
  readonly uuid: string
  readonly entityType: string
  readonly facts: string
  readonly thumbnailFacts: string | null
  /** The page from which only a mention leads to it. */
  readonly mentionedOn: string | null
  readonly inPastRevision: boolean
  /** No other entity with its URI comes before it. */
  readonly isFirst: boolean
}

/** SQL: the UUIDs of `e` and of the entities that share its URI. */
const TWINS = `array(select e.uuid union all select uuid from
  (select uuid, pull_id from ferry_data.audit_entities where file_uri = e.file_uri offset 0) twin where pull_id = $1)`

const readUnused = (pullId: number, afterUuid: string): Db<ReadonlyArray<Row>> =>
  query(
    `select uuid, entity_type as "entityType", facts, page as "mentionedOn", uuid <= all(twins) as "isFirst",
       (select facts from ferry_data.audit_entities
        where pull_id = $1 and uuid = ferry_data.to_jsonb(e.facts) ->> 'thumbnail') as "thumbnailFacts",
       exists (select from ferry_data.entities s cross join lateral
         (select from ferry_data.usages where target_id = s.id and past limit 1) u
         where s.uuid = any(twins)) as "inPastRevision"
     from (select *, ${TWINS} as twins from ferry_data.audit_entities e
       where pull_id = $1 and uuid > $2 and entity_type in ('file', 'media') and (step is null or only_mentioned)
       order by uuid limit ${PAGE}) e order by uuid`,
    [pullId, afterUuid],
  )

function unusedOf(row: Row, facts: Facts, doubts: ReadonlyArray<Doubt>): Unused {
  const file = facts.file ?? (JSON.parse(row.thumbnailFacts ?? "{}") as Partial<Facts>).file
  const all = new Set(doubts)
  if (row.mentionedOn !== null) all.add(row.mentionedOn === CONFIGURATION ? "configuration" : "mentioned")
  if (row.inPastRevision) all.add("revisions")
  for (const [doubt, place] of USUAL_PLACES) if (place.test(facts.file?.uri ?? "")) all.add(doubt)
  const [{ label, url }] = facts.translations
  const image = file && RASTER.test(file.uri) ? file.url : null
  return { uuid: row.uuid, label, url, uncertain: all.size > 0, mayBeUsedBy: [...all], image }
}

type UnusedTotals = Pick<Totals, "unusedBytes" | "uncertainFiles" | "uncertainMedia">

/** `doubts` are the blind spots that could be using anything. */
export const listUnused = Effect.fnUntraced(function* (
  pullId: number,
  doubts: ReadonlyArray<Doubt>,
): DbReturn<UnusedTotals> {
  const totals = { unusedBytes: 0, uncertainFiles: 0, uncertainMedia: 0 }
  for (let rows = yield* readUnused(pullId, ""); rows.length > 0;) {
    const findings = rows.map((row) => {
      const facts = JSON.parse(row.facts) as Facts
      const unused = unusedOf(row, facts, doubts)
      if (unused.uncertain) totals[row.entityType === "file" ? "uncertainFiles" : "uncertainMedia"]++
      if (row.entityType !== "file") return { list: "unusedMedia" as const, finding: unused }
      const { uri = null, size = null } = facts.file ?? {}
      if (row.isFirst) totals.unusedBytes += size ?? 0
      return { list: "unusedFiles" as const, finding: { ...unused, uri, size } }
    })
    yield* addFindings(pullId, findings)
    rows = yield* readUnused(pullId, rows.at(-1)?.uuid ?? "")
  }
  return totals
})
