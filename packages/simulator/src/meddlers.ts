/** Modules, caches and firewalls that change a request or its answer. */
import { htmlReply, type Interceptor, type Reply, type SimulatedRequest } from "./http.ts"

const withBody = (reply: Reply, edit: (body: string) => string): Reply =>
  typeof reply.body === "string" ? { ...reply, body: edit(reply.body) } : reply

const queryOf = ({ url }: SimulatedRequest): string => url.split("?")[1] ?? ""
const pathOf = ({ url }: SimulatedRequest): string => url.split("?")[0] ?? ""

/** Changes the query before Drupal reads it. The answer's links show the changed one, unless it is done `quietly`. */
export const changeQuery =
  (edit: (query: URLSearchParams) => void, { quietly = false } = {}): Interceptor =>
  (request, answer) => {
    if (request.kind !== "api" || queryOf(request) === "") return undefined
    const query = new URLSearchParams(request.query)
    edit(query)
    const reply = answer(`${pathOf(request)}?${query.toString()}`)
    if (!quietly || reply.status !== 200) return reply
    return withBody(reply, (body) => {
      const json = JSON.parse(body) as { links: { next?: { href: string } } }
      const offset = URL.parse(json.links.next?.href ?? "")?.searchParams.get("page[offset]")
      const next = offset ? { next: { href: `${pathOf(request)}?page[offset]=${offset}` } } : {}
      return JSON.stringify({ ...json, links: { self: { href: request.url }, ...next } })
    })
  }

/** Sorts by `field` before the client's own sort, as JSON:API Defaults does. */
export const defaultSort = (field: string, options: { readonly quietly?: boolean } = {}): Interceptor =>
  changeQuery((query) => {
    if (query.has("sort")) query.set("sort", `${field},${query.get("sort")}`)
  }, options)

/** Drupal never sees the parameters whose names match. */
export const dropParameters = (names: RegExp, options: { readonly quietly?: boolean } = {}): Interceptor =>
  changeQuery((query) => {
    for (const name of [...query.keys()]) if (names.test(name)) query.delete(name)
  }, options)

/** A cache whose key is the path alone: the first answer is served for every query. */
export function cacheByPath(): Interceptor {
  const cache = new Map<string, Reply>()
  return (request, answer) => {
    if (!cache.has(request.path)) cache.set(request.path, answer())
    return cache.get(request.path)
  }
}

/** Answers in the default language under this prefix, with `contentLanguage` as its Content-Language header. */
export const ignoreLanguage =
  (prefix: string, contentLanguage?: string): Interceptor =>
  ({ url }, answer) => {
    const reply = answer(url.replace(`/${prefix}/`, "/"))
    return contentLanguage ? { ...reply, headers: { ...reply.headers, "content-language": contentLanguage } } : reply
  }

/** Answers with a page of its own where `blocks` holds for the query string as it was sent. */
export const firewall =
  (blocks: (query: string) => boolean, status = 403): Interceptor =>
  (request) =>
    blocks(queryOf(request)) ? htmlReply(status, "Request rejected") : undefined

/** Prints around every API answer. */
export const strayOutput =
  (before: string, after = ""): Interceptor =>
  ({ kind }, answer) =>
    kind === "api" ? withBody(answer(), (body) => before + body + after) : undefined

/** Moves each resource's fields to its top, as the jsonapi_include module does. */
export const flatten: Interceptor = ({ kind }, answer) => {
  if (kind !== "api") return undefined
  return withBody(answer(), (body) =>
    JSON.stringify(
      JSON.parse(body, (_name, value: { attributes?: object; relationships?: object } | null) => {
        if (!value?.attributes) return value
        const { attributes, relationships, ...head } = value
        return { ...head, ...attributes, ...relationships }
      }),
    ),
  )
}
