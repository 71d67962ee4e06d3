/** Sorts the links of all that is in use into broken, redirected, unpublished and unchecked. */
import * as Effect from "effect/Effect"
import { type Db, type DbReturn, query } from "#database/sql"
import type { AskAll, Verdict } from "./ask.ts"
import { type Facts, shownIn } from "./facts.ts"
import type { LinkFinding, ListName } from "./findings.ts"
import type { Link } from "./links.ts"
import { addFindings } from "./records.ts"

const PAGE = 1000

interface Row {
  readonly id: number
  readonly link: string
  readonly holder: string
  readonly holderFacts: string
  /** Null where nothing uses the holder. */
  readonly page: string | null
  readonly pageFacts: string | null
  readonly targetType: string | null
  readonly targetFacts: string | null
  /** Why the pull did not read the target. */
  readonly targetState: string | null
}

const entity = (uuid: string): string =>
  `lateral (select * from ferry_data.audit_entities where pull_id = $1 and uuid = ${uuid} limit 1)`

const readLinks = (pullId: number, afterId: number): Db<ReadonlyArray<Row>> =>
  query(
    `select l.id, l.body as link, l.holder, h.facts as "holderFacts", p.uuid as page, p.facts as "pageFacts",
       t.entity_type as "targetType", t.facts as "targetFacts", case when t.uuid is null then
         (select state from ferry_data.actors a where a.uuid = l.target and a.pull_id = $1) end as "targetState"
     from (select * from ferry_data.audit_links where pull_id = $1 and id > $2 order by id limit ${PAGE}) l
     cross join ${entity("l.holder")} h
     left join ${entity("h.page and not h.only_mentioned")} p on true
     left join ${entity("l.target")} t on true order by l.id`,
    [pullId, afterId],
  )

interface Case {
  readonly finding: Omit<LinkFinding, "problem" | "detail">
  readonly link: Link
  /** What to ask the site for. */
  readonly urls: ReadonlyArray<string>
  readonly isPublished: boolean
  readonly target: Facts | null
  readonly targetState: string | null
}

function urlsToAsk(link: Link, pageUrl: string | null, target: Facts | null, type: string | null): Array<string> {
  if (target?.file && link.isNamed) return URL.canParse(target.file.url) ? [target.file.url] : []
  // The pull has read the page that it leads to. A media item has a page on few sites.
  if (target && !target.file && (link.isNamed || type !== "media")) return []
  const fromPage = link.isRelative && pageUrl ? URL.parse(link.href ?? "", pageUrl)?.href : undefined
  return fromPage ? [...link.urls, fromPage] : [...link.urls]
}

function caseOf(row: Row): Case | null {
  if (row.page === null || row.pageFacts === null) return null
  const link = JSON.parse(row.link) as Link
  const target = row.targetFacts === null ? null : (JSON.parse(row.targetFacts) as Facts)
  const { langcode, field } = link
  const href = link.href ?? target?.file?.url
  if (href === undefined) return null
  const { label, url, isPublished } = shownIn(JSON.parse(row.pageFacts) as Facts, langcode)
  return {
    finding: { uuid: row.page, label, url, langcode, field, href, holder: row.holder },
    link,
    urls: urlsToAsk(link, url, target, row.targetType),
    isPublished: isPublished && shownIn(JSON.parse(row.holderFacts) as Facts, langcode).isPublished,
    target,
    targetState: row.targetState,
  }
}

type Sorted = readonly [list: ListName, problem: string, detail?: string | undefined]

/** The translation that a link asks for is the one at its URL, or else the one in the link's own language. */
function leadsToUnpublished({ link, target }: Case): boolean {
  if (!target || target.file) return false
  const asked = target.translations.find(({ url }) => url !== null && link.urls.includes(url))
  return !(asked ?? shownIn(target, link.langcode)).isPublished
}

function sort(one: Case, verdicts: ReadonlyArray<Verdict>): ReadonlyArray<Sorted> {
  const { link, target, targetState, isPublished } = one
  // One address that works is enough, and one that is in doubt keeps the link from being called broken.
  const verdict = verdicts.find(({ is }) => is === "there") ?? verdicts.find(({ is }) => is !== "absent") ?? verdicts[0]
  if (verdict?.is === "absent") return [["brokenLinks", verdict.problem ?? "", verdict.redirect]]
  if (verdict?.is !== "there" && targetState === "forbidden" && isPublished) return [["unpublishedLinks", "hidden"]]
  if (verdict?.is === "unchecked") return [["uncheckedLinks", verdict.problem ?? "", verdict.detail]]
  if (!verdict && !target) {
    // Where an element's UUID leads nowhere, Drupal leaves its URL as it is, and that is another site's.
    if (!link.href?.startsWith("entity:") && !link.href?.startsWith("route:")) return []
    if (targetState === "missing") return [["brokenLinks", "deleted"]]
    return targetState === null && link.target !== null
      ? []
      : [["uncheckedLinks", "not_asked", "Its target was not read, and has no known address."]]
  }
  const redirect = link.redirect ?? (link.isNamed || target ? undefined : verdict?.redirect)
  return [
    ...(redirect ? [["redirectedLinks", "redirect", redirect] as const] : []),
    ...(isPublished && leadsToUnpublished(one) ? [["unpublishedLinks", "unpublished"] as const] : []),
  ]
}

export const checkLinks = Effect.fnUntraced(function* (pullId: number, askAll: AskAll): DbReturn<void> {
  for (let rows = yield* readLinks(pullId, 0); rows.length > 0; rows = yield* readLinks(pullId, rows.at(-1)?.id ?? 0)) {
    const cases = rows.flatMap((row) => caseOf(row) ?? [])
    const verdicts = yield* askAll(cases.flatMap(({ urls }) => urls))
    const findings = cases.flatMap((one) =>
      sort(
        one,
        one.urls.flatMap((url) => verdicts.get(url) ?? []),
      ).map(([list, problem, detail = null]) => ({ list, finding: { ...one.finding, problem, detail } })),
    )
    yield* addFindings(pullId, findings)
  }
})
