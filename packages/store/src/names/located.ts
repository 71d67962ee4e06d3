import * as Effect from "effect/Effect"
import { containing } from "#database/pattern"
import { type Db, query } from "#database/sql"
import { describe } from "#drupal/read/describe"
import { CONTENT_KEYS, fieldsOf, own } from "#drupal/read/fields"
import { type JsonObject, parseJson } from "#protocol/json"
import { keyOf, type Locator } from "#protocol/locator"
import { matchingCode } from "#protocol/remote"
import type { Site } from "#protocol/site"
import { storable } from "#protocol/text"
import type { Seen } from "../content/model.ts"

/** Of one alias or number. An alias has one for each language that shares it. */
const MAX_TRANSLATIONS = 500

interface Row {
  readonly id: number
  readonly uuid: string
  readonly type: string
  readonly seen: string
  readonly langcode: string
  readonly attributes: string
}

/** The current translations whose JSON matches a pattern. It reads all that are of the type. */
const matching = (remoteId: number, types: ReadonlyArray<string>, pattern: string): Db<ReadonlyArray<Row>> =>
  query(
    `select e.id, e.uuid, e.type, e.seen, t.langcode, t.attributes from ferry_data.entities e
     cross join lateral (select langcode, attributes from ferry_data.translations
       where entity_id = e.id and revision = e.revision and attributes ~ $3 offset 0) t
     where e.remote_id = $1 and e.type = any($2::text[]) limit ${MAX_TRANSLATIONS}`,
    [remoteId, types, pattern],
  )

/** The conditions that the partial indexes of translations answer. `$2` is a piece of the JSON. */
const BY_ALIAS = `strpos(attributes, '"alias":"') > 0
  and ferry_data.alias_key(attributes) in (ferry_data.alias_key($2), '*')`
const BY_NUMBER = `left(attributes, 24) in ('{"drupal_internal__nid":', '{"drupal_internal__tid":')
  and split_part(left(attributes, 48), ',', 1) = $2`

const indexed = (remoteId: number, condition: string, piece: string): Db<ReadonlyArray<Row>> =>
  query(
    `select e.id, e.uuid, e.type, e.seen, t.langcode, t.attributes from ferry_data.translations t
     cross join lateral (select id, uuid, type, seen from ferry_data.entities where id = t.entity_id
       and revision = t.revision and remote_id = $1 and entity_type not in ('paragraph', 'file') limit 1) e
     where ${condition} and attributes ~ $3 limit ${MAX_TRANSLATIONS}`,
    [remoteId, storable(piece), containing(piece)],
  )

const isNamed = (site: Site, { type, uuid, attributes }: Row, locator: Locator): boolean => {
  const resource = { type, id: uuid, attributes: parseJson(attributes) as JsonObject, relationships: {} }
  const { locators } = describe(site, resource, locator.kind === "alias" ? locator.language : "")
  return locators.some((one) => keyOf(one) === keyOf(locator))
}

function withNumber(remoteId: number, site: Site, locator: Locator & { kind: "number" }): Db<ReadonlyArray<Row>> {
  const types = Object.keys(site.types).filter((type) => site.types[type]?.entityType === locator.entityType)
  const keys = [...new Set(types.flatMap((type) => fieldsOf(site, type).id))].map(containing)
  const pattern = `"(${keys.join("|")})":"?${locator.number}[",}]`
  const named = Effect.map((rows: ReadonlyArray<Row>) => rows.filter((row) => isNamed(site, row, locator)))
  const first = `{"drupal_internal__${CONTENT_KEYS.get(locator.entityType)?.id}":${locator.number}`
  // The index has nodes and terms whose ID is served first, and under its usual name.
  return Effect.flatMap(named(indexed(remoteId, BY_NUMBER, first)), (rows) =>
    rows.length > 0 ? Effect.succeed(rows) : named(matching(remoteId, types, pattern)),
  )
}

const withAlias = Effect.fnUntraced(function* (remoteId: number, site: Site, alias: Locator & { kind: "alias" }) {
  const named = (locator: typeof alias): Db<ReadonlyArray<Row>> =>
    Effect.map(indexed(remoteId, BY_ALIAS, `"alias":${JSON.stringify(locator.path)}`), (rows) =>
      rows.filter((row) => isNamed(site, row, locator)),
    )
  const rows = yield* named(alias)
  if (alias.language !== "") return rows
  // Two languages may give one alias to different pages. With no prefix, it is the default language's.
  const inDefault = rows.filter(({ seen, langcode }) => own(JSON.parse(seen) as Seen, "")?.langcode === langcode)
  if (rows.length > 0) return inDefault.length > 0 ? inDefault : rows
  // The site's description has only the languages of the latest pull, so the first segment may be another's prefix.
  const [, language, path] = /^\/([a-z]{2,3}(?:-\w{1,8})*)(\/.+)$/is.exec(alias.path) ?? []
  if (language === undefined || path === undefined) return []
  return (yield* named({ kind: "alias", language, path })).filter(({ langcode }) => matchingCode(language, [langcode]))
})

/** The local IDs of the entities, removed or not, that a locator names on a remote. */
export function storedAt(remoteId: number, site: Site, locator: Locator): Db<ReadonlyArray<number>> {
  const rows: Db<ReadonlyArray<{ readonly id: number }>> =
    locator.kind === "number"
      ? withNumber(remoteId, site, locator)
      : locator.kind === "alias"
        ? withAlias(remoteId, site, locator)
        : query("select id from ferry_data.entities where file_uri = $1 and remote_id = $2 limit 10", [
            storable(locator.uri),
            remoteId,
          ])
  return Effect.map(rows, (found) => [...new Set(found.map(({ id }) => id))])
}
