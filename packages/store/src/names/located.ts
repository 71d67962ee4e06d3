import * as Effect from "effect/Effect"
import { containing } from "#database/pattern"
import { type Db, query } from "#database/sql"
import { describe } from "#drupal/read/describe"
import { fieldsOf, own } from "#drupal/read/fields"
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

/** The current translations whose JSON matches a pattern. Numbers and aliases have no index, which every save would pay for. */
const matching = (remoteId: number, ofType: string, value: unknown, pattern: string): Db<ReadonlyArray<Row>> =>
  query(
    `select e.id, e.uuid, e.type, e.seen, t.langcode, t.attributes from ferry_data.entities e
     cross join lateral (select langcode, attributes from ferry_data.translations
       where entity_id = e.id and revision = e.revision and attributes ~ $3 offset 0) t
     where e.remote_id = $1 and ${ofType} limit ${MAX_TRANSLATIONS}`,
    [remoteId, value, pattern],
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
  return Effect.map(matching(remoteId, "e.type = any($2::text[])", types, pattern), (rows) =>
    rows.filter((row) => isNamed(site, row, locator)),
  )
}

const withAlias = Effect.fnUntraced(function* (remoteId: number, site: Site, alias: Locator & { kind: "alias" }) {
  const named = (locator: typeof alias): Db<ReadonlyArray<Row>> =>
    Effect.map(
      matching(
        remoteId,
        "e.entity_type <> all($2::text[])",
        ["paragraph", "file"],
        containing(`"alias":${JSON.stringify(locator.path)}`),
      ),
      (rows) => rows.filter((row) => isNamed(site, row, locator)),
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
