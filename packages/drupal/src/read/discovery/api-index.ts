import { isObject } from "#protocol/json"
import { TypeName } from "#protocol/remote"
import { hrefOf, parseBody } from "../document.ts"
import { property } from "../fields.ts"
import type { Answer } from "../../http/transport.ts"
import { below } from "../../urls.ts"

const MAX_TYPES = 5000
const MAX_PATH_CHARS = 300

/** The document at the root of JSON:API. */
export interface ApiIndex {
  readonly self: URL | null
  /** The address of each resource type's collection, as the site gives it. */
  readonly collections: ReadonlyMap<string, URL>
  readonly loggedIn: boolean
}

const NOT_TYPES = new Set(["self", "next", "prev", "first", "last", "related", "describedby", "help", "__proto__"])

/** Reads an answer as the index. Null where it is anything else. */
export function readIndex({ status, url, body }: Answer): ApiIndex | null {
  const json = status === 200 ? parseBody(body) : null
  if (!json || !isObject(json.links)) return null
  if (json.data === undefined ? !json.jsonapi : !Array.isArray(json.data) || json.data.length > 0) return null
  const linked = Object.entries(json.links).flatMap(([name, link]) => {
    const href = hrefOf(link)
    const target = href === null ? null : URL.parse(href, url)
    return target && target.pathname.length <= MAX_PATH_CHARS ? [[name, target] as const] : []
  })
  const types = linked.filter(([name]) => !NOT_TYPES.has(name) && TypeName.safeParse(name).success)
  if (types.length === 0) return null
  return {
    self: linked.find(([name]) => name === "self")?.[1] ?? null,
    collections: new Map(types.slice(0, MAX_TYPES)),
    loggedIn: Boolean(property(property(json.meta, "links"), "me")),
  }
}

export const pathOf = (url: URL): string => url.pathname.replace(/\/+$/, "")

/** A collection's path below the API root, whatever host, base path or language its link carries. */
export function collectionPath(link: URL, self: URL | null, apiPrefix: string): string {
  const path = pathOf(link)
  const at = path.indexOf(`${apiPrefix}/`)
  const belowSelf = self && pathOf(self) !== "" ? below(path, pathOf(self)) : null
  return belowSelf || (at >= 0 ? path.slice(at + apiPrefix.length) : `/${path.split("/").slice(-2).join("/")}`)
}
