import * as Effect from "effect/Effect"
import * as z from "zod"
import { type Db, type DbReturn, query } from "#database/sql"
import { locatorOfUrl } from "#processors/urls"
import { UsageError } from "#protocol/errors"
import { isUuid } from "#protocol/resource"
import { printable, shorten } from "#protocol/text"
import { listRemotes } from "#remotes/registry"
import { contextOf } from "./rules.ts"

/** A local ID, a UUID, or a file's URL or URI. */
export type EntityName = number | string

export const EntityName = z.union([z.int().min(1), z.string().min(1).max(8192)], {
  error: "must be a UUID, a local ID or a file's URL",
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
     where ${where} limit 10`,
    params,
  )

/** Null where no remote takes the text for the address of a file. */
const filesAt = Effect.fnUntraced(function* (url: string): DbReturn<ReadonlyArray<FoundEntity> | null> {
  let files: Array<FoundEntity> | null = null
  for (const remote of yield* listRemotes) {
    const locator = remote.site && locatorOfUrl(url, contextOf(remote, remote.site))
    if (locator?.kind !== "file") continue
    files ??= []
    files.push(...(yield* select("file_uri = $1 and remote_id = $2", [locator.uri, remote.id])))
  }
  return files
})

function candidates(text: string): Db<ReadonlyArray<FoundEntity> | null> {
  if (/^\d{1,15}$/.test(text)) return select("id = $1", [text])
  return isUuid(text.toLowerCase()) ? select("uuid = $1", [text.toLowerCase()]) : filesAt(text)
}

export const refuseEntity = (name: EntityName, problem: string): UsageError =>
  new UsageError({ field: "entity", message: `"${shorten(printable(String(name)), 200)}" ${problem}` })

/** The one entity that a name stands for. A removed one is refused. */
export const findEntity = Effect.fnUntraced(function* (name: EntityName): DbReturn<FoundEntity, UsageError> {
  const found = yield* candidates(String(name).trim())
  if (!found) return yield* refuseEntity(name, "is not a UUID, a local ID or the URL of a file on a remote.")
  const [entity, ...others] = found.filter(({ removed }) => !removed)
  if (entity && others.length === 0) return entity
  if (entity) {
    const ids = [entity, ...others].map(({ id }) => id).join(", ")
    return yield* refuseEntity(name, `names several files. Give one of their local IDs: ${ids}`)
  }
  return yield* refuseEntity(
    name,
    found[0] ? `was removed from the store as ${found[0].removed}.` : "is not in the store. Pull it first.",
  )
})
