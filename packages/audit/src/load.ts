/** Turns a pull's snapshot into the rows that the audit walks. */
import * as Effect from "effect/Effect"
import { bulk, type Db, type DbReturn } from "#database/sql"
import { describe } from "#drupal/read/describe"
import { attribute } from "#drupal/read/fields"
import type { ProcessorContext } from "#processors/types"
import { type JsonObject, parseJson } from "#protocol/json"
import { MAX_LOCATOR_CHARS } from "#protocol/locator"
import { readSnapshots, type Snapshot } from "#pull/sql/snapshots"
import { type Facts, type Shown, shownOf } from "./facts.ts"
import { type Link, linksOf } from "./links.ts"
import { addMentions, fileNameOf } from "./mentions.ts"

/** In use only where something else reaches them. An entity of any other type is a page. */
const NO_PAGES = ["file", "media", "paragraph"]
/** Records about a file or a path, which name it without using it. */
const RECORDS = ["file", "crop", "path_alias"]

interface Row extends Pick<Snapshot, "uuid" | "type" | "entityType"> {
  readonly facts: Facts
  readonly parts: ReadonlySet<string>
  readonly uses: ReadonlySet<string>
  readonly mentions: ReadonlySet<string>
  readonly links: ReadonlyArray<Link>
  readonly isModerated: boolean
}

function rowOf({ uuid, type, entityType, translations }: Snapshot, context: ProcessorContext): Row {
  const { site } = context
  const [parts, uses, mentions] = [new Set<string>(), new Set<string>(), new Set<string>()]
  const shown: Array<Shown> = []
  let [links, isModerated]: [ReadonlyArray<Link>, boolean] = [[], false]
  let file: Facts["file"]
  let thumbnail: string | undefined
  for (const { langcode, label, references, ...translation } of translations) {
    const attributes = parseJson(translation.attributes) as JsonObject
    const resource = { type, id: uuid, attributes, relationships: {} }
    const isDefault = attribute(site, resource, "default_langcode") === true
    shown.splice(isDefault ? 0 : shown.length, 0, shownOf(site, resource, langcode, label))
    file ??= describe(site, resource, "").file ?? undefined
    isModerated ||= typeof attribute(site, resource, "moderation_state") === "string"
    for (const reference of references) {
      if (reference.uuid !== null && !reference.config) (reference.owned ? parts : uses).add(reference.uuid)
      if (reference.locator?.startsWith("file:")) uses.add(reference.locator.slice("file:".length))
      if (reference.field === "thumbnail") thumbnail ??= reference.uuid ?? undefined
    }
    if (!RECORDS.includes(entityType)) addMentions(attributes, mentions)
    links = links.concat(linksOf({ ...resource, uuid, entityType, langcode }, references, context))
  }
  // A name that a link accounts for says nothing of other files with that name.
  for (const used of uses) mentions.delete(fileNameOf(used))
  // Entities that share a URI are one file on disk, so each leads to the others.
  if (file) uses.add(file.uri.slice(0, MAX_LOCATOR_CHARS))
  const facts = { translations: shown as [Shown], file, thumbnail }
  return { uuid, type, entityType, facts, parts, uses, mentions, links, isModerated }
}

const listOf = (names: ReadonlySet<string>): string => JSON.stringify([...names])

const insertEntities = (pullId: number, rows: ReadonlyArray<Row>): Db<unknown> =>
  bulk(
    (p) => `insert into ferry_data.audit_entities
        (pull_id, uuid, entity_type, file_uri, file_name, step, page, facts, parts, uses, mentions)
      select ${p.add(pullId)}, uuid, entity_type, file_uri, file_name, case when is_page then 0 end,
        case when is_page then uuid end, facts, parts, uses, mentions
      from ${p.table("u", rows, {
        uuid: ["text", (row) => row.uuid],
        entity_type: ["text", (row) => row.entityType],
        file_uri: ["text", ({ facts }) => facts.file?.uri.slice(0, MAX_LOCATOR_CHARS)],
        file_name: ["text", ({ facts }) => facts.file && fileNameOf(facts.file.uri)],
        is_page: ["boolean", (row) => !NO_PAGES.includes(row.entityType)],
        facts: ["text", (row) => JSON.stringify(row.facts)],
        parts: ["text", (row) => listOf(row.parts)],
        uses: ["text", (row) => listOf(row.uses)],
        mentions: ["text", (row) => listOf(row.mentions)],
      })}`,
  )

const insertLinks = (pullId: number, rows: ReadonlyArray<Row>): Db<unknown> =>
  bulk(
    (p) => `insert into ferry_data.audit_links (pull_id, holder, target, body)
      select ${p.add(pullId)}, holder, target, body from ${p.table(
        "u",
        rows.flatMap(({ uuid, links }) => links.map((link) => ({ uuid, link }))),
        {
          holder: ["text", ({ uuid }) => uuid],
          target: ["text", ({ link }) => link.target],
          body: ["text", ({ link }) => JSON.stringify(link)],
        },
      )}`,
  )

export interface Loaded {
  readonly entities: number
  /** The resource types that are under a workflow. */
  readonly moderatedTypes: ReadonlySet<string>
}

export const loadSnapshot = Effect.fnUntraced(function* (pullId: number, context: ProcessorContext): DbReturn<Loaded> {
  const loaded = { entities: 0, moderatedTypes: new Set<string>() }
  for (let page = yield* readSnapshots(pullId, ""); page.length > 0;) {
    const rows = page.map((snapshot) => rowOf(snapshot, context))
    yield* insertEntities(pullId, rows)
    yield* insertLinks(pullId, rows)
    loaded.entities += rows.length
    for (const { type, isModerated } of rows) if (isModerated) loaded.moderatedTypes.add(type)
    page = yield* readSnapshots(pullId, rows.at(-1)?.uuid ?? "")
  }
  return loaded
})
