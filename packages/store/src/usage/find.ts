import * as Effect from "effect/Effect"
import * as z from "zod"
import { type Db, type DbReturn, query } from "#database/sql"
import { readTypedName } from "#processors/typed-names"
import { basePathOf } from "#drupal/urls"
import { UsageError } from "#protocol/errors"
import type { Locator } from "#protocol/locator"
import { isUuid } from "#protocol/resource"
import { printable, shorten } from "#protocol/text"
import { allRemotes } from "#remotes/registry"
import { storedAt } from "../names/located.ts"
import { withOrigins } from "../names/origin.ts"
import { contextOf } from "./rules.ts"

/** A local ID, a UUID, the URL of a page or a file, an alias, a path such as `node/5`, or a file's URI. */
export type EntityName = number | string

export const EntityName = z.union([z.int().min(1), z.string().min(1).max(8192)], {
  error: "must be a UUID, a local ID, a URL, an alias or a path such as node/5",
})

export interface EntitySummary {
  readonly id: number
  readonly uuid: string
  readonly type: string
  readonly label: string | null
}

export interface FoundEntity extends EntitySummary {
  readonly entityType: string
  readonly revision: number
  readonly removed: "missing" | "forbidden" | null
}

const select = (where: string, params: ReadonlyArray<unknown>): Db<ReadonlyArray<FoundEntity>> =>
  query(
    `select id, uuid, type, label, entity_type as "entityType", revision, removed from ferry_data.entities
     where ${where} order by removed is not null, id limit 10`,
    params,
  )

/** Null where no remote can read the text as a name. A removed remote counts, since its content stays. */
const onRemotes = Effect.fnUntraced(function* (
  text: string,
  from?: string,
  language?: string,
): DbReturn<ReadonlyArray<FoundEntity> | null> {
  const readings = (yield* allRemotes).flatMap((remote) => {
    const { id, site } = remote
    if (!site || remote.name !== (from ?? remote.name)) return []
    const { locators, hasHost } = readTypedName(text, contextOf(remote, site))
    // A URL is on the site whose host it has, and of two on one host on that with the longer base path.
    const fit = hasHost ? 1 + basePathOf(site.url).length : 0
    return locators.length > 0 ? [{ id, site, locators, fit }] : []
  })
  if (readings.length === 0) return null
  const best = Math.max(...readings.map(({ fit }) => fit))
  const ids: Array<number> = []
  const inLanguageFirst = (locator: Locator): Array<Locator> =>
    language && locator.kind === "alias" && locator.language === "" ? [{ ...locator, language }, locator] : [locator]
  for (const { id, site, locators } of readings.filter(({ fit }) => fit === best))
    for (const locator of locators.flatMap(inLanguageFirst)) {
      const found = yield* storedAt(id, site, locator)
      ids.push(...found)
      if (found.length > 0) break
    }
  return yield* select("id = any($1::bigint[])", [ids])
})

/**
 * Every entity that a name could stand for, removed ones last. `from` is the only remote on which a path is read, and
 * an alias with no prefix is first looked for in `language`.
 */
export function entitiesNamed(
  name: EntityName,
  from?: string,
  language?: string,
): Db<ReadonlyArray<FoundEntity> | null> {
  const text = String(name).trim()
  if (/^\d{1,15}$/.test(text)) return select("id = $1", [text])
  return isUuid(text.toLowerCase()) ? select("uuid = $1", [text.toLowerCase()]) : onRemotes(text, from, language)
}

export function refuseEntity(name: EntityName, problem: string): UsageError {
  const shown = shorten(printable(String(name)).replace(/\/\/[^/]*@/, "//"), 200)
  return new UsageError({ field: "entity", message: `"${shown}" ${problem}` })
}

/** The one entity that a name stands for. It is a removed one only where there is no other. */
const oneNamed = Effect.fnUntraced(function* (name: EntityName, from?: string): DbReturn<FoundEntity, UsageError> {
  const found = yield* entitiesNamed(name, from)
  if (!found)
    return yield* refuseEntity(name, "is not a UUID, a local ID, or the URL or path of a page or file on a remote.")
  const present = found.filter(({ removed }) => !removed)
  const [entity, ...others] = present.length > 0 ? present : found
  if (entity && others.length === 0) return entity
  if (!entity) {
    const next = /^\s*\d+\s*$/.test(String(name))
      ? `A bare number is a local ID. For a site's own ID, write node/${String(name).trim()} or media/${String(name).trim()}.`
      : "Pull it first."
    return yield* refuseEntity(name, `is not in the store. ${next}`)
  }
  const choices = (yield* withOrigins([entity, ...others])).map(
    ({ id, sourceUrl }) => `${id}${sourceUrl === null ? "" : ` (${shorten(printable(sourceUrl), 200)})`}`,
  )
  return yield* refuseEntity(name, `names several entities. Give one of their local IDs: ${choices.join(", ")}`)
})

/** The one entity that a name stands for. A removed one is refused. */
export const findEntity = (name: EntityName): Db<FoundEntity, UsageError> =>
  Effect.flatMap(oneNamed(name), (entity) =>
    entity.removed ? refuseEntity(name, `was removed from the store as ${entity.removed}.`) : Effect.succeed(entity),
  )

/** The UUID of a stored entity, removed or not. A UUID stands for itself, whether the store has it or not. */
export function findUuid(name: string, from?: string): Db<string, UsageError> {
  const text = name.trim().toLowerCase()
  return isUuid(text) ? Effect.succeed(text) : Effect.map(oneNamed(name, from), ({ uuid }) => uuid)
}
