import { documentReply, errorReply, linksMember, resourcesReply } from "./documents.ts"
import { ApiError, type Reply, type SimulatedRequest } from "./http.ts"
import { listRows } from "./listing.ts"
import { isVisible, itemsOf, revisionOf, viewOf, type Bundle, type Entity, type Revision, type View } from "./model.ts"
import type { PublicType } from "./names.ts"
import { parseQuery, type Query } from "./query.ts"
import { renderLinkage } from "./render.ts"
import { link, resourceUrl, type Scope } from "./scope.ts"

const NEWEST = ["rel:latest-version", "rel:working-copy"]

function index(scope: Scope): Reply {
  const { settings, content } = scope
  const api = settings.unprefixedIndexLinks ? scope.origin + settings.basePath + settings.apiPrefix : scope.api
  const types = scope.names.all.toSorted((a, b) => (a.name < b.name ? -1 : 1))
  const links = { ...Object.fromEntries(types.map((type) => [type.name, api + type.path])), self: scope.api }
  const me = { meta: { id: content.owner.uuid }, href: resourceUrl(scope, content.owner) }
  const meta = scope.member
    ? `"meta":${JSON.stringify({ links: { me: settings.plainLinks ? link(scope, me.href) : me } })},`
    : ""
  return documentReply(scope, `"data":[],${meta}${linksMember(scope, links)}`)
}

function collection(scope: Scope, bundle: Bundle, query: Query, self: string): Reply {
  const broken = scope.settings.brokenCollections[bundle.type]
  if (broken) throw new ApiError(broken, `The collection of ${bundle.type} cannot be read.`)
  if (query.version !== undefined && !NEWEST.includes(query.version)) {
    throw new ApiError(400, `A collection takes only the versions ${NEWEST.join(" and ")}.`)
  }
  const { rows, more } = listRows(scope, bundle, query)
  const pageAt = (offset: number): string => {
    const [address, search] = self.split("?", 2)
    const parameters = new URLSearchParams(search)
    parameters.set("page[offset]", String(offset))
    parameters.set("page[limit]", String(query.limit))
    return `${address}?${parameters.toString().replaceAll("+", "%20")}`
  }
  const links: Record<string, string> = { self }
  if (more) links.next = pageAt(query.offset + query.limit)
  if (query.offset > 0)
    Object.assign(links, { first: pageAt(0), prev: pageAt(Math.max(0, query.offset - query.limit)) })
  // Access is checked after the page is cut, which is why a page can be short or empty and not the last.
  const views = rows.filter((row) => isVisible(row, scope.member)).map((row) => viewOf(row, scope.langcode))
  const denied = rows.filter((row) => !isVisible(row, scope.member))
  return resourcesReply(scope, query, { views, many: true, denied, links })
}

function mayRead({ settings, member }: Scope, entity: Entity, revision: Revision): boolean {
  const readsOld = settings.oldRevisions === "readable" || (settings.oldRevisions === "members" && member)
  return isVisible(entity, member) && (revision === entity.current || readsOld)
}

function askedRevision(entity: Entity, version: string | undefined): Revision {
  if (version === undefined || NEWEST.includes(version)) return entity.current
  const [, id] = /^id:(\d+)$/.exec(version) ?? []
  if (!id) throw new ApiError(400, `\`${version}\` is not a resource version identifier.`)
  const revision = revisionOf(entity, Number(id))
  if (!revision) throw new ApiError(404, `The resource has no version \`${version}\`.`)
  return revision
}

function load(scope: Scope, bundle: Bundle, uuid: string, query: Query): View {
  const entity = scope.content.byUuid.get(uuid)
  // The route's bundle is never checked, only its entity type.
  if (!entity || entity.removed || entity.bundle.entityType !== bundle.entityType) {
    throw new ApiError(404, `No ${bundle.entityType} has the UUID ${uuid}.`)
  }
  const revision = askedRevision(entity, query.version)
  if (!mayRead(scope, entity, revision)) {
    if (scope.member) throw new ApiError(403, "This user may not read the resource.")
    throw new ApiError(401, "The request has no credentials.")
  }
  return viewOf(entity, scope.langcode, revision)
}

/** Unlike `include`, the related route loads the paragraph revisions that are pinned. */
function related(scope: Scope, view: View, field: string, many: boolean, query: Query, self: string): Reply {
  const views = new Map<Entity, View>()
  const denied: Entity[] = []
  for (const { target, revision: pin } of itemsOf(view, field)) {
    const revision = pin === undefined ? target.current : revisionOf(target, pin)
    if (target.removed || !revision) continue
    if (mayRead(scope, target, revision)) views.set(target, viewOf(target, scope.langcode, revision))
    else denied.push(target)
  }
  return resourcesReply(scope, query, { views: [...views.values()], many, denied, links: { self } })
}

/** Renamed paths can have any number of segments, so the longest that names a type wins. */
function findType(scope: Scope, path: string): { type: PublicType; below: string[] } {
  const segments = path.split("/")
  for (let length = segments.length; length > 1; length--) {
    const type = scope.names.byPath.get(segments.slice(0, length).join("/"))
    if (type) return { type, below: segments.slice(length) }
  }
  throw new ApiError(404, `No route has the path ${path}.`)
}

function route(scope: Scope, request: SimulatedRequest, path: string, self: string): Reply {
  if (request.method !== "GET" && request.method !== "HEAD") throw new ApiError(405, "This API is read-only.")
  if (path === "") return index(scope)
  const { type, below } = findType(scope, path)
  const [uuid, ...rest] = below
  const query = parseQuery(request.query, scope.settings.pageSize)
  if (query.version !== undefined && !type.bundle.kind.revisionField) {
    throw new ApiError(501, `${type.name} has no versions.`)
  }
  if (uuid === undefined) return collection(scope, type.bundle, query, self)
  if (rest.length === 0) {
    const views = [load(scope, type.bundle, uuid, query)]
    return resourcesReply(scope, query, { views, many: false, denied: [], links: { self } })
  }
  const linkage = rest.length === 2 && rest[0] === "relationships"
  const field = linkage || rest.length === 1 ? type.relationships.get(rest.at(-1) ?? "") : undefined
  if (!field) throw new ApiError(404, `No route has the path ${path}.`)
  const view = load(scope, type.bundle, uuid, query)
  if (!linkage) return related(scope, view, field.internal, field.definition.many, query, self)
  const links = { self, related: `${resourceUrl(scope, view.entity)}/${field.name}` }
  return documentReply(scope, `"data":${renderLinkage(scope, view, field)},${linksMember(scope, links)}`)
}

/** `path` is what follows the API prefix. */
export function answerJsonApi(scope: Scope, request: SimulatedRequest, path: string): Reply {
  const self = scope.origin + request.url
  try {
    return route(scope, request, path, self)
  } catch (error) {
    if (error instanceof ApiError) return errorReply(scope, error, self)
    throw error
  }
}
