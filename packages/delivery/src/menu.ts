import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import * as z from "zod"
import { checked } from "#database/checked"
import { type DbReturn, query } from "#database/sql"
import { fieldsOf, own, property, textOf } from "#drupal/read/fields"
import { type FerryError, UsageError } from "#protocol/errors"
import type { Json } from "#protocol/json"
import type { PathOf } from "#store/iterate/rows"
import { storedTypes } from "#store/names/typed-types"
import { isSelected } from "./documents.ts"
import { openDelivery, type ResolveOptions } from "./options.ts"
import { readOutlines } from "./outlines.ts"
import { type Resolved, resolveAll } from "./resolve.ts"

const MENU_LINK = "menu_link_content"
const MAX_LINKS = 20_000
/** Drupal allows 9. */
const MAX_LEVELS = 50

export interface MenuItem {
  readonly id: number
  readonly uuid: string
  readonly langcode: string
  readonly title: string
  readonly description: string | null
  /** Null for a heading that leads nowhere. */
  readonly url: string | null
  readonly enabled: boolean
  readonly expanded: boolean
  /** By weight, then by title. */
  readonly children: ReadonlyArray<MenuItem>
  /** Why it is not below its parent, or its link points at the source. */
  readonly warnings?: ReadonlyArray<string>
}

const Request = z.object({ name: z.string().regex(/^[\w-]{1,255}$/, "must be a menu's machine name, such as main") })

const fieldOf = ({ outline, document }: Resolved, name: string): Json | undefined =>
  own(document.fields, fieldsOf(outline.source.site, outline.type).name(name)) as Json | undefined

const inOrder = (a: Resolved, b: Resolved): number =>
  Number(fieldOf(a, "weight") ?? 0) - Number(fieldOf(b, "weight") ?? 0) ||
  (a.document.label ?? "").localeCompare(b.document.label ?? "", "en") ||
  a.outline.id - b.outline.id

/** As in Drupal, a link is hidden if it is disabled, or leads to what the reader cannot see. So is all below it. */
const isHidden = ({ document, lacks }: Resolved): boolean =>
  document.unresolved !== undefined ||
  (["unpublished", "private", "forbidden", "missing"] as const).some((reason) => lacks.has(reason))

function treeOf(links: ReadonlyArray<Resolved>): ReadonlyArray<MenuItem> {
  const byKey = new Map(links.map((link) => [`${MENU_LINK}:${link.outline.uuid}`, link]))
  const parentKey = (link: Resolved): string => textOf(fieldOf(link, "parent")) ?? ""
  const below = new Map<Resolved | null, Array<Resolved>>()
  const moved = new Map<Resolved, string>()
  for (const link of links.toSorted(inOrder)) {
    if (link.references.some(({ via, state }) => via === "parent" && state === "forbidden")) continue
    let parent = byKey.get(parentKey(link)) ?? null
    if (!parent && parentKey(link) !== "")
      moved.set(link, `its parent ${parentKey(link)} is not among the stored links`)
    let [above, levels] = [parent, 0]
    for (; above && above !== link && levels < MAX_LEVELS; levels++)
      above = moved.has(above) ? null : (byKey.get(parentKey(above)) ?? null)
    // A link that only hangs below a cycle stays where it is, as the cycle is broken at one of its own.
    if (above === link) moved.set(link, "its parents form a cycle")
    else if (above && !reachesCycle(link)) moved.set(link, `it is over ${MAX_LEVELS} levels deep`)
    if (moved.has(link)) parent = null
    if (!below.get(parent)?.push(link)) below.set(parent, [link])
  }

  function reachesCycle(link: Resolved): boolean {
    const seen = new Set<Resolved>()
    let above: Resolved | undefined = link
    for (; above && !seen.has(above) && seen.size <= MAX_LEVELS; above = byKey.get(parentKey(above))) seen.add(above)
    return above !== undefined && seen.has(above)
  }

  const itemsBelow = (parent: Resolved | null): Array<MenuItem> =>
    (below.get(parent) ?? [])
      .filter((link) => !isHidden(link))
      .map((link) => {
        const { outline, document } = link
        const why = moved.get(link)
        const warnings = [...(why ? [`It is at the top, as ${why}.`] : []), ...(document.warnings ?? [])]
        return {
          ...{ id: outline.id, uuid: outline.uuid, langcode: document.langcode ?? "und", title: document.label ?? "" },
          description: textOf(fieldOf(link, "description")),
          url: textOf(property(fieldOf(link, "link"), "url") ?? fieldOf(link, "link")),
          enabled: outline.translations.some((one) => one.langcode === document.langcode && one.isPublished),
          expanded: fieldOf(link, "expanded") === true,
          children: itemsBelow(link),
          ...(warnings.length > 0 && { warnings }),
        }
      })
  return itemsBelow(null)
}

/** The stored links of a menu, as a tree. */
export const readMenu = Effect.fnUntraced(function* (
  name: string,
  options: ResolveOptions,
  bodyPath: PathOf,
): DbReturn<ReadonlyArray<MenuItem>, UsageError | FerryError> {
  yield* checked(Request, { name })
  const delivery = yield* openDelivery(options, bodyPath)
  const refuse = (problem: string): UsageError =>
    new UsageError({ field: "name", message: `The menu ${name} ${problem}` })
  const types = (yield* storedTypes).filter(({ entityType }) => entityType === MENU_LINK).map(({ type }) => type)
  const keys = [...delivery.sources.values()].flatMap(({ site }) =>
    types.map((type) => fieldsOf(site, type).name("menu_name")),
  )
  const rows = yield* query<{ id: number }>(
    `select id from ferry_data.entities e where type = any($1::text[]) and removed is null
       and (select true from ferry_data.translations, unnest($2::text[]) piece
         where entity_id = e.id and revision = e.revision and strpos(attributes, piece) > 0 limit 1)
     limit ${MAX_LINKS + 1}`,
    [types, [...new Set(keys)].map((key) => `${JSON.stringify(key)}:"${name}"`)],
  )
  if (rows.length > MAX_LINKS) return yield* refuse(`has over ${MAX_LINKS} links. Read them with documents().`)
  const outlines = (yield* readOutlines(
    delivery,
    "id",
    rows.map(({ id }) => id),
  )).filter((one) => isSelected(one, delivery))
  const remotes = [...new Set(outlines.map(({ source }) => source.remote.name))]
  if (remotes.length === 0)
    return yield* refuse(`has no link in the store. Get its links, with a login: ferry pull REMOTE --type ${MENU_LINK}`)
  if (remotes.length > 1) return yield* refuse(`is on several remotes. Give one as remote: ${remotes.join(", ")}`)

  const wanted = outlines.map((outline) => ({
    outline,
    lang: delivery.lang ?? outline.translations[0]?.langcode ?? "",
  }))
  const links = [...(yield* Stream.runCollect(resolveAll(wanted, { ...delivery, depth: 0 })))].flat()
  const tree = treeOf(links)
  const idsIn = (items: ReadonlyArray<MenuItem>): Array<number> =>
    items.flatMap((one) => [one.id, ...idsIn(one.children)])
  const shown = new Set(idsIn(tree))
  yield* delivery.writeFiles(links.flatMap(({ outline, bodies }) => (shown.has(outline.id) ? [...bodies] : [])))
  return tree
})
