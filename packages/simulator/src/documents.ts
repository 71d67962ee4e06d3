import { STATUS_CODES } from "node:http"
import type { ApiError, Reply } from "./http.ts"
import { checkIncludes, resolveIncludes } from "./include.ts"
import type { Entity, View } from "./model.ts"
import type { Query } from "./query.ts"
import { renderResource } from "./render.ts"
import { link, resourceUrl, type Scope } from "./scope.ts"

/** `members` is JSON text: the document's members after `jsonapi`. */
export function documentReply(scope: Scope, members: string, status = 200): Reply {
  const version = scope.settings.jsonApiVersion
  const jsonapi = { version, meta: { links: { self: link(scope, `http://jsonapi.org/format/${version}/`) } } }
  const body = `{"jsonapi":${JSON.stringify(jsonapi)},${members}}`
  return { status, headers: { "content-type": "application/vnd.api+json" }, body }
}

/** `challenge` is the `WWW-Authenticate` of a 401. */
export function errorReply(scope: Scope, error: ApiError, url: string, challenge = 'Basic realm="Drupal"'): Reply {
  const { status, message: detail } = error
  const errors = [{ title: STATUS_CODES[status], status: String(status), detail, links: { via: link(scope, url) } }]
  const reply = documentReply(scope, `"errors":${JSON.stringify(errors)}`, status)
  return status === 401 ? { ...reply, headers: { ...reply.headers, "www-authenticate": challenge } } : reply
}

export function linksMember(scope: Scope, links: Readonly<Record<string, string>>): string {
  const entries = Object.entries(links).map(([name, href]) => [name, link(scope, href)])
  return `"links":${JSON.stringify(Object.fromEntries(entries))}`
}

function omittedMember(scope: Scope, omitted: ReadonlySet<Entity>): string {
  const links: Record<string, unknown> = {
    help: link(scope, "https://www.drupal.org/docs/8/modules/json-api/filtering#filters-access-control"),
  }
  for (const [at, entity] of [...omitted].entries()) {
    const href = resourceUrl(scope, entity)
    const meta = { rel: "item", detail: "This user may not read the resource." }
    links[`item--${at.toString(36).padStart(7, "0")}`] = scope.settings.plainLinks ? href : { href, meta }
  }
  return `"meta":${JSON.stringify({ omitted: { detail: "Resources that this user may not read are left out.", links } })},`
}

export interface Primary {
  readonly views: ReadonlyArray<View>
  readonly many: boolean
  /** Entities that belong in the answer but that the client may not see. */
  readonly denied: ReadonlyArray<Entity>
  readonly links: Readonly<Record<string, string>>
}

export function resourcesReply(scope: Scope, query: Query, { views, many, denied, links }: Primary): Reply {
  checkIncludes(scope, [...views.map((view) => view.entity), ...denied], query.includes)
  const omitted = new Set(denied)
  const included = resolveIncludes(scope, views, query.includes, omitted)
  // Concatenated, not joined: the whole document is then copied once, as it is sent.
  const render = (list: ReadonlyArray<View>): string =>
    list.reduce((json, view) => {
      const fields = query.fields.get(scope.names.of(view.entity.bundle).name)
      return json + (json && ",") + renderResource(scope, view, fields)
    }, "")
  const members =
    `"data":${many ? `[${render(views)}]` : render(views) || "null"},` +
    (included.length > 0 ? `"included":[${render(included)}],` : "") +
    (omitted.size > 0 ? omittedMember(scope, omitted) : "") +
    linksMember(scope, links)
  return { ...documentReply(scope, members), entities: [...views, ...included].map((view) => view.entity.uuid) }
}
