/** Keeps a push from making a working entity worse when something that its new version needs did not arrive. */
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type { ScopedDb } from "#database/sql"
import { actorsOf } from "#ledger/requeue"
import type { Finding } from "#protocol/module-api"
import type { EntityStep, EntityStepReturn } from "#runtime/run-kind"
import { sharedLookup } from "#runtime/sql-batcher"
import type { PushContext } from "./context.ts"
import type { PushEntity } from "./examine.ts"
import { hasPages, type Mapping } from "./mapping.ts"
import { readLostBodies } from "./sql/lost-bodies.ts"
import type { Place } from "./sql/placements.ts"

/** The most failed dependencies that the module notes for one entity. */
const MAX_LACKS = 1000

export interface Unfinished {
  /** The UUIDs of the dependencies that failed, and that the destination lacks or has only as hidden drafts. */
  readonly failed: ReadonlyArray<string>
  /** The UUIDs of the files that it shows, also through a media item, and whose body the source has lost. */
  readonly bodiless: ReadonlyArray<string>
  /** Whether a dependency is a draft that the finalizer has yet to complete. */
  readonly hasDrafts: boolean
}

export type ReadUnfinished = (entity: PushEntity, places: ReadonlyMap<string, Place>) => EntityStep<Unfinished>

/** Whether the destination had the entity before this push, and not merely as a hidden draft. */
export const isLive = (found: Finding | null | undefined): boolean => found?.id != null && !found.record?.draft

/** The targets that a pull failed to read or did not reach. Not having seen one does not mean that it is gone. */
const unreadTargets = ({ tree }: PushEntity): ReadonlyArray<string> =>
  [tree.host, ...tree.parts]
    .flatMap(({ translations }) => translations.flatMap(({ references }) => references))
    .flatMap(({ uuid, target, config, state }) =>
      uuid !== null && !target && !config && (state === "failed" || state === "pending") ? uuid : [],
    )

export const openUnfinishedReader = ({ push, site }: PushContext, mapping: Mapping): ScopedDb<ReadUnfinished> =>
  Effect.gen(function* () {
    const readActors = yield* sharedLookup((uuids) =>
      Effect.map(actorsOf(push.id, uuids), (actors) => new Map(actors.map(({ uuid, state }) => [uuid, state]))),
    )
    const readLost = yield* sharedLookup((uuids) =>
      Effect.map(readLostBodies(push.id, uuids), (rows) => Arr.groupBy(rows, ({ shownBy }) => `#${shownBy}`)),
    )
    return Effect.fnUntraced(function* (entity, places): EntityStepReturn<Unfinished> {
      const { source, stored } = entity.tree.host
      const others = entity.dependencies.filter(({ uuid }) => uuid !== stored.uuid)
      const arriving = others.flatMap(({ uuid }) => (isLive(places.get(uuid)?.found) ? [] : uuid))
      const shown = others.flatMap(({ uuid, type }) =>
        type === null || hasPages(site, mapping.type(source.site, type).entityType) ? [] : uuid,
      )
      const states = arriving.length > 0 ? yield* readActors(arriving) : undefined
      const lost = shown.length > 0 ? yield* readLost(shown) : {}
      // A user has no place under its bare UUID, and so is never among the unread.
      const unread = unreadTargets(entity).filter((uuid) => places.get(uuid)?.id === null)
      return {
        failed: [...new Set([...arriving.filter((uuid) => states?.get(uuid) === "failed"), ...unread])],
        bodiless: [...new Set(shown.flatMap((uuid) => lost[`#${uuid}`] ?? []).map(({ file }) => file))],
        hasDrafts: arriving.some((uuid) => states?.get(uuid) === "draft"),
      }
    })
  })

/** What a save goes without. The module keeps it, so that the same faults do not hold up the entity's later edits. */
export const lacksOf = ({ failed, bodiless }: Unfinished): ReadonlyArray<string> =>
  [...failed, ...bodiless].slice(0, MAX_LACKS)

/**
 * Why an entity must not be saved without its failed dependencies, or null. A new page is better than none, so it is
 * created with a warning. A new media item or block is not, since a live page would then show it empty.
 */
export function reasonToHold(
  { site }: PushContext,
  { tree }: PushEntity,
  found: Finding | null,
  { failed, bodiless }: Unfinished,
): string | null {
  // A record from an earlier version does not say which of its files had no body even then.
  const lacks = isLive(found) ? found?.record?.lacks : undefined
  const missed = [...failed, ...(lacks ? bodiless : [])].filter((uuid) => !lacks?.includes(uuid))
  const [first] = missed
  if (first === undefined || (!isLive(found) && hasPages(site, tree.host.mapping.entityType))) return null
  const others = missed.length > 1 ? ` and ${missed.length - 1} more` : ""
  const outcome = isLive(found)
    ? "The destination keeps its old version, because the new one"
    : "It was not created, because it"
  return `${outcome} needs ${first}${others}, which ${failed.includes(first) ? "failed" : "has no body"}. Mend that, or go without it: ferry policy set ${first} skip`
}
