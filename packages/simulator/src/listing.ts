import type { Content } from "./content.ts"
import { compileFilter, order, readerOf, toNumber } from "./filter.ts"
import { isPrivateFile, isVisible, seek, viewOf, type Bundle, type Entity } from "./model.ts"
import type { Condition, Query, Sort } from "./query.ts"
import type { Scope } from "./scope.ts"

export interface Rows {
  /** Not yet checked for access, unless the query had a filter. */
  readonly rows: ReadonlyArray<Entity>
  readonly more: boolean
}

const CACHED_LISTS = 32
const caches = new WeakMap<Content, { version: number; lists: Map<string, ReadonlyArray<Entity>> }>()

/** Keeps a sorted or filtered list until the next edit, so that later pages cost only their own length. */
function cached(scope: Scope, key: unknown, compute: () => ReadonlyArray<Entity>): ReadonlyArray<Entity> {
  const { content } = scope
  let cache = caches.get(content)
  if (cache?.version !== content.version) caches.set(content, (cache = { version: content.version, lists: new Map() }))
  const text = JSON.stringify([key, scope.langcode, scope.member])
  const list = cache.lists.get(text) ?? compute()
  cache.lists.delete(text)
  cache.lists.set(text, list)
  if (cache.lists.size > CACHED_LISTS) cache.lists.delete(cache.lists.keys().next().value ?? "")
  return list
}

function isNumberPath(scope: Scope, bundle: Bundle, path: string): boolean {
  return !bundle.kind.config && scope.names.of(bundle).attributes.get(path)?.internal === bundle.kind.idField
}

function sorted(scope: Scope, bundle: Bundle, entities: ReadonlyArray<Entity>, sorts: ReadonlyArray<Sort>): Entity[] {
  const readers = sorts.map(({ path }) => readerOf(scope, bundle, path))
  return entities
    .map((entity) => ({ entity, keys: readers.map((read) => read(viewOf(entity, scope.langcode))[0] ?? "") }))
    .sort((a, b) => {
      for (const [at, { descending }] of sorts.entries()) {
        const result = order(a.keys[at]!, b.keys[at]!)
        if (result !== 0) return descending ? -result : result
      }
      return a.entity.id - b.entity.id
    })
    .map(({ entity }) => entity)
}

/** The only entities that can match, where a condition names them by UUID, number or file URI. */
function lookUp(scope: Scope, bundle: Bundle, conditions: ReadonlyArray<Condition>): Entity[] | undefined {
  const { content } = scope
  for (const { path, operator, values } of conditions) {
    if (operator !== "=" && operator !== "IN") continue
    let found: Array<Entity | undefined>
    if (path === "id") found = values.map((uuid) => content.byUuid.get(uuid))
    else if (isNumberPath(scope, bundle, path))
      found = values.map((id) => content.byNumber(bundle.entityType, toNumber(id)))
    else if (bundle.entityType === "file" && /^uri(\.value)?$/.test(path) && !content.sharesFileUris)
      found = values.map((uri) => content.byFileUri.get(uri))
    else continue
    return [...new Set(found)]
      .filter((entity): entity is Entity => entity?.bundle === bundle)
      .sort((a, b) => a.id - b.id)
  }
  return undefined
}

/** The stretch of the bundle that conditions on the number leave, as an index would find it. */
function bounds(scope: Scope, bundle: Bundle, conditions: ReadonlyArray<Condition>): { start: number; end: number } {
  let [start, end] = [0, bundle.entities.length]
  for (const { path, operator, values } of conditions) {
    if (!isNumberPath(scope, bundle, path)) continue
    const position = (value: string | undefined, past: number): number =>
      seek(bundle.entities, toNumber(value ?? "") + past)
    if ([">", ">=", "BETWEEN"].includes(operator)) start = Math.max(start, position(values[0], 0))
    if (["<", "<=", "BETWEEN"].includes(operator)) end = Math.min(end, position(values.at(-1), 1))
  }
  return { start, end }
}

/** The first `needed` rows of a filtered query. */
function search(
  scope: Scope,
  bundle: Bundle,
  query: Query,
  holds: (entity: Entity) => boolean,
  needed: number,
): Entity[] {
  const { sorts } = query
  const conditions = query.filter?.members.filter((member) => "path" in member) ?? []
  const named = lookUp(scope, bundle, conditions)
  if (named) return sorted(scope, bundle, named.filter(holds), sorts)
  const byNumber = !sorts[0] || isNumberPath(scope, bundle, sorts[0].path)
  const list = byNumber ? bundle.entities : inOrder(scope, bundle, sorts)
  const { start, end } = byNumber ? bounds(scope, bundle, conditions) : { start: 0, end: list.length }
  const backwards = byNumber && sorts[0]?.descending
  const found: Entity[] = []
  for (let step = 0; step < end - start && found.length < needed; step++) {
    const entity = list[backwards ? end - 1 - step : start + step]!
    if (holds(entity)) found.push(entity)
  }
  return found
}

function inOrder(scope: Scope, bundle: Bundle, sorts: ReadonlyArray<Sort>): ReadonlyArray<Entity> {
  const [first] = sorts
  const byNumber = !first || isNumberPath(scope, bundle, first.path)
  if (byNumber && !first?.descending) return bundle.entities
  return cached(scope, [bundle.type, sorts], () =>
    byNumber ? bundle.entities.toReversed() : sorted(scope, bundle, bundle.entities, sorts),
  )
}

function stuck(scope: Scope, bundle: Bundle, query: Query): Query {
  const pages = (member: Condition | object): boolean =>
    "path" in member && isNumberPath(scope, bundle, member.path) && !["=", "IN"].includes(member.operator)
  const members = query.filter?.members.filter((member) => !pages(member)) ?? []
  return { ...query, offset: 0, filter: members.length > 0 ? { conjunction: "AND", members } : undefined }
}

export function listRows(scope: Scope, bundle: Bundle, asked: Query): Rows {
  const { settings } = scope
  const query = settings.samePageForever ? stuck(scope, bundle, asked) : asked
  const { filter, sorts, offset, limit } = query
  for (const { path } of sorts) readerOf(scope, bundle, path)
  const page = (list: ReadonlyArray<Entity>): { rows: Entity[]; more: boolean } => ({
    rows: list.slice(offset, offset + limit),
    more: list.length > offset + limit || settings.samePageForever,
  })
  if (!filter) return page(inOrder(scope, bundle, sorts))

  const matches = compileFilter(scope, bundle, filter)
  if (settings.unfilterable.some((type) => type === bundle.type || type === bundle.entityType)) return page([])
  // Drupal guards a filter by narrowing the query, so what it drops is not even named as omitted.
  const holds = (entity: Entity): boolean =>
    isVisible(entity, scope.member) && !isPrivateFile(entity) && matches(entity)
  if (offset === 0) return page(search(scope, bundle, query, holds, limit + 1))

  const list = cached(scope, [bundle.type, sorts, filter], () => search(scope, bundle, query, holds, Infinity))
  const result = page(list)
  if (sorts.length === 0) {
    // With no ORDER BY, the order can differ between pages: some rows come again, in the place of others.
    for (let at = 0; at < result.rows.length; at += 6) result.rows[at] = list[Math.max(0, offset - 1 - at)]!
  }
  return result
}
