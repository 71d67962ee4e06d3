/** Other ways to ask, for a site whose firewall, proxy or cache does not let one form of query through. */
import * as Effect from "effect/Effect"
import type { SourceError } from "../http/transport.ts"
import { mergeDocuments } from "./document.ts"
import type { Reply } from "./reply.ts"

type Read = (url: string, lastResort: boolean) => Effect.Effect<Reply, SourceError>
type Edit = (url: string) => string

const LIST_ITEM = "filter[f][condition][value][]="
/** After this many requests with one filter were refused in every way, and none served, it is no longer sent. */
const MAX_REFUSED_FILTERS = 3

export const isBadForm = (reply: Reply): boolean => reply.kind === "trouble" && reply.ofQuery === true

const paramsOf = (url: string): ReadonlyArray<string> => url.split("?")[1]?.split("&") ?? []
const queryChars = (url: string): number => url.split("?")[1]?.length ?? 0

function keeping(url: string, keep: (param: string) => boolean): string {
  const query = paramsOf(url).filter(keep).join("&")
  return url.replace(/\?.*/, () => query && `?${query}`)
}

const without =
  (name: RegExp): Edit =>
  (url) =>
    keeping(url, (param) => !name.test(param))

/** Each leaves a request for the same entities. Callers read by other routes what an answer does not include. */
const EDITS: ReadonlyArray<Edit> = [
  (url) => url.replace(/\?.*/, (query) => query.replace(/[[\]]/g, encodeURIComponent)),
  without(/^fields\[/),
  without(/^include=/),
  without(/^page\[limit\]=/),
  without(/^(fields\[|include=|page\[limit\]=)/),
]

/** The values of a `oneOf` filter, where each can be asked for apart: that is so unless the request is for one page. */
const listOf = (url: string): ReadonlyArray<string> =>
  /[?&](page\[|sort=)/.test(url) ? [] : paramsOf(url).filter((param) => param.startsWith(LIST_ITEM))

const withList = (url: string, items: ReadonlyArray<string>): string =>
  keeping(url, (param) => !param.startsWith(LIST_ITEM) || items.includes(param))

/** A request's collection and the fields that it filters by; null where it has no filter of Ferry's. */
function filterKeyOf(url: string): string | null {
  const paths = paramsOf(url).filter((param) => /^filter\[(f|ferry-\w+)\]\[condition\]\[path\]=/.test(param))
  return paths.length === 0 ? null : [url.split("?")[0], ...paths].join(" ")
}

function merged(replies: ReadonlyArray<Reply>): Reply {
  const documents = replies.flatMap((reply) => (reply.kind === "document" ? reply.document : []))
  return replies.find(({ kind }) => kind !== "document") ?? { kind: "document", document: mergeDocuments(documents) }
}

/**
 * Wraps `read`, so that a query which does not get through is divided, or sent without what it can spare. What
 * helped is done at once to later queries that are as long, since a firewall may ban a client that it often refuses.
 */
export function rephrasing(read: Read): Read {
  let divideFromChars = Infinity
  const editFromChars = new Map<Edit, number>()
  const filters = new Map<string, "served" | { readonly count: number; readonly reply: Reply }>()

  const askWhole = Effect.fnUntraced(function* (
    url: string,
    lastResort: boolean,
  ): Effect.fn.Return<Reply, SourceError> {
    const chars = queryChars(url)
    const reply = yield* read(asLearned(url), lastResort)
    if (!isBadForm(reply)) return reply
    const tried = new Set([asLearned(url)])
    for (const edit of EDITS) {
      const edited = asLearned(url, edit)
      if (tried.has(edited)) continue
      tried.add(edited)
      const other = yield* read(edited, lastResort)
      if (isBadForm(other)) continue
      if (other.kind !== "trouble") editFromChars.set(edit, Math.min(chars, editFromChars.get(edit) ?? chars))
      return other
    }
    return reply
  })

  /** The brackets come last, since the other edits look for them. */
  const asLearned = (url: string, also?: Edit): string =>
    EDITS.filter((edit) => edit === also || queryChars(url) >= (editFromChars.get(edit) ?? Infinity)).reduceRight(
      (edited, edit) => edit(edited),
      url,
    )

  const ask: Read = (url, lastResort) =>
    Effect.gen(function* () {
      const items = listOf(url)
      if (items.length < 2) return yield* askWhole(url, lastResort)
      if (queryChars(url) < divideFromChars) {
        const reply = yield* read(asLearned(url), lastResort)
        if (!isBadForm(reply)) return reply
        // One value alone shows whether the length is at fault, or something that no halving would cure.
        const shortest = withList(url, items.slice(0, 1))
        const before = asLearned(shortest)
        const probe = yield* askWhole(shortest, lastResort)
        if (probe.kind !== "document") return probe
        if (asLearned(shortest) !== before) return yield* ask(url, lastResort)
        divideFromChars = Math.min(divideFromChars, queryChars(url))
      }
      const half = items.length >> 1
      const first = yield* ask(withList(url, items.slice(0, half)), lastResort)
      if (first.kind !== "document") return first
      return merged([first, yield* ask(withList(url, items.slice(half)), lastResort)])
    })

  return (url, lastResort) =>
    Effect.suspend(() => {
      const key = filterKeyOf(url)
      if (key === null) return ask(url, lastResort)
      const known = filters.get(key)
      if (typeof known === "object" && known.count >= MAX_REFUSED_FILTERS) return Effect.succeed(known.reply)
      return Effect.tap(ask(url, lastResort), (reply) => {
        const now = filters.get(key)
        if (reply.kind === "document") filters.set(key, "served")
        else if (isBadForm(reply) && now !== "served") filters.set(key, { count: (now?.count ?? 0) + 1, reply })
      })
    })
}
