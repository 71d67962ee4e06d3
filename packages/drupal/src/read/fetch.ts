import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type { Resource } from "#protocol/resource"
import { SourceError } from "../http/transport.ts"
import { filterBatches, oneOf, type Param } from "../urls.ts"
import { absentFor, configuration, failed, gone, hidden, notOffered } from "./absent.ts"
import { AT_ONCE, type Context, type Reply, type Requests } from "./api.ts"
import { type Document, isEntityId } from "./document.ts"
import { bundlesOf, CONTENT_KEYS, fieldsOf, isConfigType } from "./fields.ts"
import { outcomesOf } from "./outcomes.ts"
import { isBadForm } from "./rephrase.ts"
import { bare, detailFor, type Query, readPlain, readWithParts, sparse, stampFields } from "./request.ts"
import type { Detail, Outcome, Wanted } from "./source.ts"

/** One call of `fetch`, with the outcomes that it has so far. */
interface Fetching extends Context {
  readonly language: string
  readonly detail: Detail
  readonly settled: Map<string, Outcome>
  /** Types whose filter did not get through, which shows nothing of what it would find. */
  readonly unfiltered: Set<string>
}

type Uuids = ReadonlyArray<string>

/** How many entities of a large batch are tried first. If all of them fail, the batch fails with no more requests. */
const SAMPLE_SIZE = 3

const open = (call: Fetching, uuids: Uuids): Uuids => uuids.filter((uuid) => !call.settled.has(uuid))

function settle(
  call: Fetching,
  uuids: Uuids,
  resources: ReadonlyArray<Resource>,
  answer: { readonly document: Document; readonly detail: Detail; readonly origin: Query | null },
): Requests {
  const waiting = new Set(open(call, uuids))
  for (const absent of [...answer.document.refused, ...answer.document.refusedIncluded])
    if (waiting.delete(absent.uuid)) call.settled.set(absent.uuid, absent)
  const served = { ...answer, language: call.language, resources: resources.filter(({ id }) => waiting.delete(id)) }
  return Effect.map(outcomesOf(call, served), (outcomes) => {
    for (const outcome of outcomes) call.settled.set(outcome.uuid, outcome)
    // A login may see all of a type whose label alone is public.
    for (const { outcome, type } of call.site.loggedIn ? [] : outcomes)
      if (outcome === "config" && type !== null) call.learned.learn(type, { config: true })
  })
}

/** One filtered request. An entity that it does not return may still exist. */
function filterOnce(call: Fetching, type: string, uuids: Uuids): Effect.Effect<Reply, SourceError> {
  return Effect.gen(function* () {
    const detail = detailFor(call, type, call.detail)
    const origin = { type, language: call.language, params: oneOf("id", uuids) }
    const reply = yield* readWithParts(call, origin, detail, false)
    if (isBadForm(reply)) call.unfiltered.add(type)
    if (reply.kind !== "document") return reply
    const { document } = reply
    if (document.data.length > 0 && call.learned.filterable(type) === undefined)
      call.learned.learn(type, { filterable: true })
    yield* settle(call, uuids, document.data, { document, detail, origin })
    // A site may serve fewer than 50 to a page.
    const rest = open(call, uuids)
    if (document.next !== null && rest.length > 1 && rest.length < uuids.length) yield* filterOnce(call, type, rest)
    return reply
  })
}

/** Filters, and quarters a batch that the site cannot serve. Gives the UUIDs that no batch could be served with. */
function byFilter(call: Fetching, type: string, uuids: Uuids): Effect.Effect<Uuids, SourceError> {
  return Effect.gen(function* () {
    const troubled: Array<string> = []
    // In one order, so that the same batch is the same URL for the site's page cache.
    let batches = filterBatches(uuids.toSorted())
    for (let round = 0, worked = false; batches.length > 0; round++) {
      const replies = yield* Effect.forEach(batches, (ids) => filterOnce(call, type, ids), { concurrency: "unbounded" })
      worked ||= replies.some((reply) => reply.kind === "document" || reply.error.reason === "too_large")
      const bad = batches.filter((_, index) => isTooMuch(replies[index]))
      if (round > 0 && !worked) return bad.flat()
      const smaller = bad.flatMap((ids) => Arr.chunksOf(ids, Math.ceil(ids.length / 4)))
      troubled.push(...smaller.filter((ids) => ids.length === 1).flat())
      batches = smaller.filter((ids) => ids.length > 1)
    }
    return troubled
  })
}

/** A query that did not get through has been divided already, where that helps. */
const isTooMuch = (reply: Reply | undefined): boolean => reply?.kind === "trouble" && !reply.ofQuery && !reply.ofSite

/** Reads entities by `include` from those that refer to them, which returns what filters drop. */
function byHolders(call: Fetching, type: string, wanted: ReadonlyArray<Wanted>): Requests {
  const { site, learned, language } = call
  const detail = detailFor(call, type, call.detail)
  // This way gives no paragraphs, and a stamp needs them.
  if (detail === "stamps" && learned.of(type).includes.length > 0) return Effect.void
  const held = wanted.flatMap(({ uuid, holder }) =>
    holder && Object.hasOwn(site.types, holder.type) && isEntityId(holder.uuid) && /^[\w-]+$/.test(holder.field)
      ? { uuid, holder, filtered: learned.filterable(holder.type) !== false }
      : [],
  )
  const groups = Arr.groupBy(held, ({ holder, filtered }) =>
    [holder.type, holder.field, filtered || holder.uuid].join(),
  )

  const ask = (group: Arr.NonEmptyArray<(typeof held)[number]>): Requests =>
    Effect.gen(function* () {
      const [{ holder }] = group
      const uuids = group.map(({ uuid }) => uuid)
      const holders = [...new Set(group.map((item) => item.holder.uuid))]
      const queries: ReadonlyArray<Query> =
        holders.length === 1
          ? [{ type: holder.type, language, segments: holders }]
          : filterBatches(holders).map((ids) => ({ type: holder.type, language, params: oneOf("id", ids) }))
      // Sparse fields go by type, so with a holder of the same type this only shows which are hidden.
      const alike = holder.type === type
      const params: Array<Param> = [["include", holder.field], bare(site, holder.type)]
      if (detail === "stamps" && !alike) params.push(sparse(type, stampFields(site, type)))
      for (const query of queries) {
        const reply = yield* readPlain(call, query, params, false)
        if (reply.kind !== "document") return
        const { document } = reply
        const resources = alike ? [] : document.included.filter((resource) => resource.type === type)
        yield* settle(call, uuids, resources, { document, detail, origin: null })
        for (const { uuid } of document.omitted)
          if (uuids.includes(uuid) && !holders.includes(uuid) && !call.settled.has(uuid))
            call.settled.set(uuid, hidden(uuid, type))
      }
    })
  const worthIt = Object.values(groups).filter((group) => group.length > 1)
  return Effect.forEach(worthIt, ask, AT_ONCE)
}

/** The entity's own route, under any bundle of its entity type. Settles it only where it is served. */
function byRoute(call: Fetching, type: string, uuid: string, sure: boolean): Effect.Effect<Reply, SourceError> {
  return Effect.gen(function* () {
    const query = { type, language: call.language, segments: [uuid] }
    const detail = detailFor(call, type, call.detail)
    const patient = CONTENT_KEYS.has(fieldsOf(call.site, type).entityType)
    const hasParts = call.learned.of(type).includes.length > 0
    // The include paths of a guessed bundle would be refused by the real one.
    const usual = sure ? yield* readWithParts(call, query, detail, !hasParts) : null
    // The trouble may be one paragraph's, which then fails alone.
    const plain = usual === null || (usual.kind === "trouble" && hasParts)
    const reply = plain ? yield* readPlain(call, query, [], patient) : usual
    if (reply.kind !== "document") return reply
    // Sparse fields were asked for this bundle only: an entity of another comes in full, though its paragraphs may not.
    const asAsked = !plain && reply.document.data.every((resource) => resource.type === type)
    const document = asAsked ? reply.document : { ...reply.document, included: [] }
    yield* settle(call, [uuid], document.data, { document, detail: asAsked ? detail : "full", origin: null })
    return reply
  })
}

function ofResourceType(call: Fetching, type: string, wanted: ReadonlyArray<Wanted>): Requests {
  return Effect.gen(function* () {
    const { site, learned, settled } = call
    const uuids = wanted.map(({ uuid }) => uuid)
    // One entity's own route is as cheap as a filter, and its answer is certain.
    const filtered = uuids.length > 1 && learned.filterable(type) !== false
    const troubled = filtered ? yield* byFilter(call, type, uuids) : []
    const unserved = wanted.filter(({ uuid }) => !settled.has(uuid) && !troubled.includes(uuid))
    yield* byHolders(call, type, unserved)

    const confirm = (uuid: string): Effect.Effect<Reply, SourceError> =>
      Effect.tap(byRoute(call, type, uuid, true), (reply) => {
        if (!settled.has(uuid)) settled.set(uuid, absentFor(uuid, type, reply))
      })
    if (open(call, uuids).length === uuids.length && uuids.length > 2 * SAMPLE_SIZE) {
      const sample = [0, uuids.length >> 1, uuids.length - 1].flatMap((index) => uuids[index] ?? [])
      const replies = yield* Effect.forEach(sample, confirm, { concurrency: "unbounded" })
      // An error page in place of JSON:API's may be for these three alone.
      const troubles = replies.filter((reply) => reply.kind === "trouble").filter(({ ofQuery }) => !ofQuery)
      const { error } = troubles[0] ?? {}
      if (error && error.reason !== "too_large" && troubles.length === SAMPLE_SIZE) return yield* error
    }
    yield* Effect.forEach(open(call, uuids), confirm, AT_ONCE)

    const missed = !call.unfiltered.has(type) && unserved.some(({ uuid }) => settled.get(uuid)?.outcome === "found")
    // Filters always drop private files, so a missed file does not make the type unfilterable.
    if (filtered && missed && learned.filterable(type) === undefined && fieldsOf(site, type).entityType !== "file")
      learned.learn(type, { filterable: false })
  })
}

/** Looks for UUIDs among entity types, the likeliest first. */
function search(call: Fetching, entityTypes: ReadonlyArray<string>, uuids: Uuids, asked: string | null): Requests {
  return Effect.gen(function* () {
    const { site, learned, settled } = call
    for (const entityType of entityTypes) {
      const bundles = bundlesOf(site, entityType).filter((type) => learned.filterable(type) !== false)
      // A filter for each bundle is cheaper than a route for each UUID only where the UUIDs are more.
      for (const [index, type] of bundles.entries())
        if (open(call, uuids).length > bundles.length - index) yield* byFilter(call, type, open(call, uuids))
    }

    const order = [...entityTypes]
    const lookUp = (uuid: string): Requests =>
      Effect.gen(function* () {
        let verdict = gone(uuid, asked)
        const tried = new Set<string>()
        for (let entityType; (entityType = order.find((other) => !tried.has(other))) !== undefined;) {
          tried.add(entityType)
          const bundles = bundlesOf(site, entityType)
          if (bundles[0] === undefined) continue
          const reply = yield* byRoute(call, bundles[0], uuid, asked !== null && bundles.length === 1)
          // A list of UUIDs tends to be of one kind.
          if (settled.has(uuid)) return void order.unshift(...order.splice(order.indexOf(entityType), 1))
          const absent = absentFor(uuid, asked, reply)
          if (absent.outcome === "forbidden") return void settled.set(uuid, { ...absent, type: asked ?? entityType })
          // Some obscure types fail every request.
          if (absent.outcome === "failed" && (asked !== null || CONTENT_KEYS.has(entityType))) verdict = absent
        }
        settled.set(uuid, verdict)
      })
    const left = open(call, uuids)
    const sample = left.length > 2 * SAMPLE_SIZE ? left.slice(0, SAMPLE_SIZE) : []
    yield* Effect.forEach(sample, lookUp, AT_ONCE)
    const failures = sample.flatMap((uuid) => settled.get(uuid) ?? []).filter((item) => item.outcome === "failed")
    const [failure] = failures
    if (failures.length === SAMPLE_SIZE && failure && "reason" in failure)
      return yield* new SourceError({ reason: "status", message: failure.reason })
    yield* Effect.forEach(open(call, left), lookUp, { concurrency: 4, discard: true })
  })
}

/** Types that the index lists but that hold nothing to read. */
const UNSTORED = new Set(["contact_message", "entity_embed_fake_entity"])

function contentTypesOf({ site }: Fetching): ReadonlyArray<string> {
  const offered = Object.values(site.types).flatMap((type) => (isConfigType(type) ? [] : type.entityType))
  const likely = [...CONTENT_KEYS.keys()].filter((entityType) => offered.includes(entityType))
  return [...new Set([...likely, ...offered])].filter((entityType) => !UNSTORED.has(entityType))
}

function ofType(call: Fetching, wanted: Arr.NonEmptyArray<Wanted>): Requests {
  const [{ type }] = wanted
  const uuids = wanted.map(({ uuid }) => uuid)
  if (type === null) return search(call, contentTypesOf(call), uuids, null)
  if (call.learned.of(type).config)
    return Effect.sync(() => uuids.forEach((id) => call.settled.set(id, configuration(id, type))))
  if (Object.hasOwn(call.site.types, type)) return ofResourceType(call, type, wanted)
  const { entityType } = fieldsOf(call.site, type)
  const [first, ...others] = bundlesOf(call.site, entityType)
  if (first === undefined) return Effect.sync(() => uuids.forEach((id) => call.settled.set(id, notOffered(id, type))))
  return others.length === 0 ? ofResourceType(call, first, wanted) : search(call, [entityType], uuids, type)
}

/** See `Source.fetch`. */
export const fetchEntities = Effect.fnUntraced(function* (
  context: Context,
  wanted: ReadonlyArray<Wanted>,
  language: string,
  detail: Detail,
): Effect.fn.Return<ReadonlyArray<Outcome>, SourceError> {
  const call: Fetching = { ...context, language, detail, settled: new Map(), unfiltered: new Set() }
  const distinct = [...new Map(wanted.map((item) => [item.uuid, item])).values()]
  const valid = distinct.filter(({ uuid }) => isEntityId(uuid))
  const fetchGroup = (group: Arr.NonEmptyArray<Wanted>): Requests =>
    Effect.catchIf(
      ofType(call, group),
      (error) => error.reason !== "login",
      ({ message }) =>
        Effect.sync(() => {
          for (const { uuid, type } of group)
            if (!call.settled.has(uuid)) call.settled.set(uuid, failed(uuid, type, message))
        }),
    )
  yield* Effect.forEach(Object.values(Arr.groupBy(valid, ({ type }) => `of ${type ?? ""}`)), fetchGroup, AT_ONCE)
  return wanted.map(({ uuid, type }) => call.settled.get(uuid) ?? gone(uuid, type))
})
