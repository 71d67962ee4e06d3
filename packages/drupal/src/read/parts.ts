import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { type Identifier, identifiersOf, type Resource } from "#protocol/resource"
import type { Site } from "#protocol/site"
import type { SourceError } from "../http/transport.ts"
import { filterBatches, oneOf } from "../urls.ts"
import { absentFor, failed, hidden, notOffered } from "./absent.ts"
import type { Context } from "./api.ts"
import type { Document } from "./document.ts"
import { attribute, digitsOf, fieldsOf, integerOf, isParagraph, numberOf, revisionOf, textOf } from "./fields.ts"
import { bare, includeOf, type Query, readPlain, urlOf } from "./request.ts"
import type { Absent } from "./source.ts"

const MAX_PART_DEPTH = 1000
const MAX_PARTS = 100_000
/** The longest `include` path. Drupal checks every bundle at every level, so its cost grows exponentially. */
const MAX_INCLUDE_DEPTH = 8
const FEW_ROUTES = { always: 4, most: 12 }
/** A request costs Drupal about as much as serving this many entities. */
const ENTITIES_PER_REQUEST = 4

export interface Part {
  readonly resource: Resource
  readonly warning?: string
}

/** A host and the paragraphs found below it so far. */
export interface Family {
  readonly host: Resource
  readonly parts: Array<Part | Absent>
  readonly seen: Set<string>
}

/** The newest revision of each paragraph that has been asked for, or why there is none. */
export type Pool = Map<string, Resource | Absent>

/** One reference to a paragraph, which is still to be read. */
interface Slot {
  readonly family: Family
  readonly holder: Resource
  readonly field: string
  readonly target: Identifier
  /** The `include` path from the host; null where none leads here. */
  readonly path: string | null
}

export const partsHeldBy = (site: Site, holder: Resource): ReadonlyArray<Pick<Slot, "field" | "target">> =>
  Object.entries(holder.relationships).flatMap(([field, data]) =>
    identifiersOf(data)
      .filter(({ type, id }) => id !== "missing" && id !== "virtual" && isParagraph(site, type))
      .map((target) => ({ field, target })),
  )

export const keyAsParent = (site: Site, resource: Resource): string =>
  `${fieldsOf(site, resource.type).entityType} ${numberOf(site, resource)}`

export const keyOfParent = (site: Site, part: Resource): string =>
  `${textOf(attribute(site, part, "parent_type"))} ${digitsOf(attribute(site, part, "parent_id")) ?? "none"}`

function slotsOf({ site, learned }: Context, family: Family, holder: Resource, path: string | null): Array<Slot> {
  return partsHeldBy(site, holder).flatMap(({ field, target }) => {
    if (family.seen.has(target.id)) return []
    family.seen.add(target.id)
    const longer = path === "" ? field : `${path}.${field}`
    const usable =
      path !== null &&
      /^[\w-]+$/.test(field) &&
      longer.split(".").length <= MAX_INCLUDE_DEPTH &&
      learned.learnPart(family.host.type, longer, target.type)
    return { family, holder, field, target, path: usable ? longer : null }
  })
}

/** Takes from an answer the paragraphs that the slots wait for. */
function fill(pool: Pool, slots: ReadonlyArray<Slot>, document: Document): void {
  const served = new Map<string, Resource | Absent>([
    ...document.omitted.map(({ uuid }) => [uuid, hidden(uuid, null)] as const),
    ...[...document.refused, ...document.refusedIncluded].map((absent) => [absent.uuid, absent] as const),
    ...document.included.map((resource) => [resource.id, resource] as const),
  ])
  for (const { target } of slots) {
    const found = served.get(target.id)
    if (found) pool.set(target.id, found)
  }
}

/** Asks for the hosts again, with nothing of them but the paths that were not known the first time. */
function includeMissing(
  context: Context,
  origin: Query | null,
  language: string,
  slots: ReadonlyArray<Slot>,
  pool: Pool,
): Effect.Effect<void, SourceError> {
  const { site, api, learned } = context
  const ask = ([type, group]: [string, ReadonlyArray<Slot>]): Effect.Effect<void, SourceError> =>
    Effect.gen(function* () {
      const hosts = [...new Set(group.map(({ family }) => family.host.id))]
      const byFilter = filterBatches(hosts).map((ids): Query => ({ type, language, params: oneOf("id", ids) }))
      const byRoute = hosts.map((id): Query => ({ type, language, segments: [id] }))
      const sameAgain = origin?.type === type ? [origin] : byRoute
      const queries = hosts.length === 1 ? byRoute : learned.filterIsHarmless(type) ? byFilter : sameAgain
      const paths = [...new Set(group.flatMap(({ path }) => path ?? []))]
      const wanted = new Set(group.map(({ target }) => target.type))
      const unwanted = [type, ...learned.of(type).partTypes].filter((other) => !wanted.has(other))
      const savings = [...new Set(unwanted)].map((other) => bare(site, other))
      const replies = yield* Effect.forEach(
        queries,
        (query) => api.read(urlOf(site, query, includeOf(paths), savings), false),
        { concurrency: "unbounded" },
      )
      for (const reply of replies) {
        if (reply.kind === "document") fill(pool, group, reply.document)
        else if (reply.kind === "refusal" && reply.status === 400) learned.refuseIncludes(type, paths)
      }
    })
  const groups = Object.entries(Arr.groupBy(slots, ({ family }) => family.host.type))
  return Effect.forEach(groups, ask, { concurrency: "unbounded", discard: true })
}

/**
 * Whether to read these paragraphs by a longer `include` path, and not by their routes. A path serves the paragraphs
 * on its way again, since sparse fields go by type and not by depth, so routes win while they are few or cheaper.
 */
function isWorthIncluding(slots: ReadonlyArray<Slot>, depth: number): boolean {
  const routes = new Set(slots.map(({ holder, field }) => `${holder.id} ${field}`)).size
  if (depth === 1) return routes > 0
  const families = [...new Set(slots.map(({ family }) => family))]
  const servedAgain = families.reduce((sum, { parts }) => sum + parts.length + 1, 0)
  return routes > Math.max(FEW_ROUTES.always, Math.min(FEW_ROUTES.most, servedAgain / ENTITIES_PER_REQUEST))
}

const SOME_AT_ONCE = { concurrency: 16, discard: true } as const

/** Where `include` did not help: the related route for siblings, then each paragraph's own route. */
function readMissing(
  context: Context,
  language: string,
  slots: ReadonlyArray<Slot>,
  pool: Pool,
): Effect.Effect<void, SourceError> {
  const readSiblings = (siblings: Arr.NonEmptyArray<Slot>): Effect.Effect<void, SourceError> => {
    const [{ holder, field }] = siblings
    const query = { type: holder.type, language, segments: [holder.id, field] }
    return Effect.map(readPlain(context, query, [], false), (reply) => {
      // This route also omits a paragraph whose pinned revision is old, so its omissions prove nothing.
      if (reply.kind === "document")
        fill(pool, siblings, { ...reply.document, included: reply.document.data, omitted: [] })
    })
  }
  const readOne = Effect.fnUntraced(function* ({ target: { type, id } }: Slot): Effect.fn.Return<void, SourceError> {
    if (pool.has(id)) return
    if (!Object.hasOwn(context.site.types, type)) return void pool.set(id, notOffered(id, type))
    const reply = yield* readPlain(context, { type, language, segments: [id] }, [], true)
    const resource = reply.kind === "document" ? reply.document.data.find((served) => served.id === id) : undefined
    pool.set(id, resource ?? absentFor(id, type, reply))
  })
  const groups = Object.values(Arr.groupBy(slots, ({ holder, field }) => `${holder.id} ${field}`))
  const siblings = groups.filter((group) => group.length > 1 && Object.hasOwn(context.site.types, group[0].holder.type))
  return Effect.andThen(
    Effect.forEach(siblings, readSiblings, SOME_AT_ONCE),
    Effect.forEach(slots, readOne, SOME_AT_ONCE),
  )
}

function readPinned(
  context: Context,
  language: string,
  newest: Resource,
  revision: number,
): Effect.Effect<Part | Absent, SourceError> {
  const { site } = context
  const query = { type: newest.type, language, segments: [newest.id] }
  return Effect.map(readPlain(context, query, [["resourceVersion", `id:${revision}`]], true), (reply) => {
    const resource = reply.kind === "document" ? reply.document.data.find(({ id }) => id === newest.id) : undefined
    if (resource && revisionOf(site, resource) === revision) return { resource }
    if (reply.kind === "trouble" && reply.ofQuery) return absentFor(newest.id, newest.type, reply)
    const why = reply.kind === "refusal" ? `refuses (${reply.status})` : "does not serve"
    const warning = `its host pins revision ${revision}, which the site ${why}; revision ${revisionOf(site, newest)} is kept instead. A login that may view revisions gets the pinned one.`
    return { resource: newest, warning }
  })
}

/**
 * Completes full documents with their paragraphs, one level of nesting at a time. `origin` is the query that gave
 * the hosts, if it can be asked again.
 */
export const gatherParts = Effect.fnUntraced(function* (
  context: Context,
  origin: Query | null,
  language: string,
  hosts: ReadonlyArray<Resource>,
  document: Document,
): Effect.fn.Return<{ readonly families: ReadonlyArray<Family>; readonly pool: Pool }, SourceError> {
  const { site, learned } = context
  const pool: Pool = new Map()
  const families = hosts.map((host): Family => ({ host, parts: [], seen: new Set([host.id]) }))
  const unfilled = (slots: ReadonlyArray<Slot>): Array<Slot> => slots.filter(({ target }) => !pool.has(target.id))
  let slots = families.flatMap((family) => slotsOf(context, family, family.host, ""))

  for (let depth = 1; slots.length > 0; depth++) {
    for (const { family, target } of slots) {
      if (depth <= MAX_PART_DEPTH && family.seen.size <= MAX_PARTS) continue
      const reason = `its host has more than ${MAX_PARTS} paragraphs, or nests them more than ${MAX_PART_DEPTH} deep`
      pool.set(target.id, failed(target.id, target.type, reason))
    }
    fill(pool, unfilled(slots), document)
    const reachable = unfilled(slots).filter(({ path }) => path !== null)
    if (isWorthIncluding(reachable, depth)) yield* includeMissing(context, origin, language, reachable, pool)
    if (unfilled(slots).length > 0) yield* readMissing(context, language, unfilled(slots), pool)

    const outdated = slots.flatMap((slot) => {
      const newest = pool.get(slot.target.id)
      const revision = integerOf(slot.target.meta?.target_revision_id)
      if (!newest || "outcome" in newest || revision === null) return []
      return (revisionOf(site, newest) ?? revision) === revision ? [] : { slot, newest, revision }
    })
    const pinned = new Map<Slot, Part | Absent>()
    yield* Effect.forEach(
      outdated,
      ({ slot, newest, revision }) =>
        Effect.map(readPinned(context, language, newest, revision), (part) => pinned.set(slot, part)),
      SOME_AT_ONCE,
    )

    slots = slots.flatMap((slot) => {
      const { family, holder, target, path } = slot
      const newest = pool.get(target.id) ?? notOffered(target.id, target.type)
      const part = pinned.get(slot) ?? ("outcome" in newest ? { ...newest, type: target.type } : { resource: newest })
      family.parts.push(part)
      if ("outcome" in part) return []
      if (keyOfParent(site, part.resource) !== keyAsParent(site, holder) && !learned.of(family.host.type).strayParts)
        learned.learn(family.host.type, { strayParts: true })
      // An include path follows the newest revision, whose children may be others.
      return slotsOf(context, family, part.resource, part.resource === newest ? path : null)
    })
  }
  return { families, pool }
})
