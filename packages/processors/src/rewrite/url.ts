/** Decides where one URL of the source leads from the destination. */
import type { Locator } from "#protocol/locator"
import { type Edit, shifted } from "../edits.ts"
import { namesImageStyle } from "../file-paths.ts"
import type { Links, Placement } from "../rewrite-types.ts"
import { guessPrefix, otherNumberIn, PRIVATE_FILES, type Route } from "../routes.ts"
import { decodePath } from "#protocol/url"
import { indexOf, reachablePath } from "../site-index.ts"
import type { SiteUrl } from "../urls.ts"
import { type FrontEnd, type Job, notThere, placementOf, quoted } from "./job.ts"
import { encodePath, fileHead, headOf, NO_ROUTE, prefixFor, routeHead } from "./paths.ts"

type Answer = ReturnType<Links["find"]>

/** The pages that are not at `/TYPE/NUMBER`. */
const PAGE_FOLDERS = new Map([
  ["taxonomy_term", "taxonomy/term"],
  ["block_content", "block"],
  ["canvas_page", "page"],
])

export const answerFor = ({ locator }: SiteUrl, { links }: Job): Answer => (locator ? links.find(locator) : "page")

/** The edits of `url.written` that make it right on the destination, given what is known of its target. */
export function urlEdits(url: SiteUrl, answer: Answer, job: Job): Array<Edit> {
  const head = headOf(url)
  // An anchor or a query alone leads to the page that it is on.
  if (head === "") return []
  const start = url.written.length - url.written.trimStart().length
  let after = answer === "absent" ? null : headFor(url, answer, job)
  const edits: Array<Edit> = []
  if (after === null) {
    job.warn(`the target of ${quoted(url.written)} ${notThere(job)}, so the link points at the source`)
    after = sourceHead(url, job)
  } else if (typeof answer === "object") {
    const tail = url.written.trim().slice(head.length)
    for (const edit of tailEdits(url, tail, answer)) edits.push(shifted(edit, start + head.length))
    const hadStyle = !job.frontEnd && namesImageStyle(decodePath(url.written))
    if (answer.fileUri !== null && hadStyle && !namesImageStyle(answer.fileUri))
      job.warn(`${quoted(url.written)} becomes the original image, as the destination refuses the source's style token`)
  }
  if (after !== head) edits.push(shifted(headEdit(head, after), start))
  return edits
}

/** The last segments that both have in common are not touched, so their character references stay. */
function headEdit(before: string, after: string): Edit {
  let kept = 0
  for (let back = 1; back <= before.length && before.at(-back) === after.at(-back); back++)
    if (before.at(-back) === "/") kept = back
  return { start: 0, end: before.length - kept, text: after.slice(0, after.length - kept) }
}

/** Each of the functions below gives null where the destination has nothing for the URL to lead to. */
function headFor(url: SiteUrl, answer: Placement | "page", job: Job): string | null {
  if (job.frontEnd) return frontEndHead(url, answer, job.frontEnd, job)
  return answer === "page" ? pageHead(url, job) : placedHead(url, answer, job)
}

function frontEndHead(url: SiteUrl, answer: Placement | "page", frontEnd: FrontEnd, { context }: Job): string | null {
  const { form, locator, route } = url
  const prefix = route?.prefix.toLowerCase() ?? ""
  // With no prefix, an alias in a text is the default language's. All else names no language.
  const unprefixed = locator?.kind === "alias" && form !== "internal" ? "" : null
  const language =
    prefix === "" ? (route?.domainLanguage ?? unprefixed) : (indexOf(context).languageOf.get(prefix) ?? prefix)
  if (answer !== "page") return frontEnd.urlOf(answer, language)
  // Only Drupal has its own routes and its themes' files.
  if (!route || (locator?.kind !== "alias" && route.path !== "/")) return null
  return form === "host" ? headOf(url) : frontEnd.pageUrl(route.path, language)
}

function placedHead(url: SiteUrl, placement: Placement, job: Job): string | null {
  const { form, locator, route } = url
  if (form === "entity" || form === "route")
    return placement.isIndirect && placement.fileUri !== null ? null : uriHead(url, placement)
  if (placement.fileUri !== null) return fileHead(url, placement.fileUri, job)
  if (locator?.kind === "file" && (form === "stream" || !placement.isIndirect)) return null
  const atItsPage = (from: Route): string | null =>
    placement.path === null ? null : translatedHead(url, { ...from, path: placement.path }, job)
  if (!route) return atItsPage(NO_ROUTE)

  const guessed = guessPrefix(route)
  if (placement.isIndirect) return atItsPage(guessed)
  const number = locator?.kind === "number" ? locator : otherNumberIn(route)
  if (number === "unknown") return null
  if (number?.entityType === placement.entityType)
    return translatedHead(url, { ...guessed, path: guessed.path.replace(/\d+/, String(placement.id)) }, job)
  if (number) return atItsPage(guessed)
  if (!locator) return pageHead(url, job)

  // The page of a type that is not Drupal's own, such as `/group/5`, is read as an alias.
  const shapeOf = (path: string): string => path.replace(/\/\d+(?=\/|$)/g, "/0")
  const needsNumber = ({ path }: Route): boolean =>
    placement.takenAliases.some((taken) => taken.toLowerCase() === path.toLowerCase()) ||
    (placement.path !== null && shapeOf(path) === shapeOf(placement.path))
  if (needsNumber(route) || prefixFor(languageOf(route), job) === null) return atItsPage(route)
  return needsNumber(guessed) ? atItsPage(guessed) : translatedHead(url, route, job)
}

function pageHead(url: SiteUrl, job: Job): string | null {
  const { form, locator, route } = url
  if (!route || (locator && locator.kind !== "alias")) return null
  const number = otherNumberIn(route)
  if (number === null) return form === "host" ? headOf(url) : translatedHead(url, route, job)
  const placement = number === "unknown" ? null : placementOf(number, job)
  return placement && placedHead(url, placement, job)
}

/** The prefix of the source that gives a route its language. A language's domain counts as its code. */
const languageOf = ({ prefix, domainLanguage = "" }: Route): string => prefix || domainLanguage

function translatedHead(url: SiteUrl, route: Route, job: Job): string {
  // Drupal itself adds the prefix to a link field's URI, and a theme's file has none.
  const staysBare = route.prefix === "" && (url.form === "internal" || url.form === "base" || !url.locator)
  return routeHead(url, { ...route, prefix: staysBare ? "" : (prefixFor(languageOf(route), job) ?? "") }, job)
}

function uriHead(url: SiteUrl, { entityType, id }: Placement): string | null {
  if (url.form === "entity" || !isNumberOf(url.locator, entityType)) return `entity:${entityType}/${id}`
  const head = headOf(url)
  const split = head.indexOf(";") + 1
  const parameters = new URLSearchParams(head.slice(split))
  // Such as a revision's number.
  if ([...parameters].some(([name, value]) => name !== entityType && /^\d+$/.test(value))) return null
  parameters.set(entityType, String(id))
  return head.slice(0, split) + parameters.toString()
}

const isNumberOf = (locator: Locator | null, entityType: string): boolean =>
  locator?.kind === "number" && locator.entityType === entityType

/** The head of the absolute URL on the source. */
function sourceHead(url: SiteUrl, { context }: Job): string {
  const { locator, address } = url
  const { site } = context
  const head = headOf(url)
  if (address) return /^(?:https?:)?\/\//i.test(head) ? head : address.origin + address.pathname
  if (locator?.kind === "number") {
    const page = `${site.url}/${PAGE_FOLDERS.get(locator.entityType) ?? locator.entityType}/${locator.number}`
    return head.includes(".edit_form;") ? `${page}/edit` : page
  }
  const name = encodePath(head.slice(head.indexOf("//") + 2))
  if (/^private/i.test(head)) return `${site.url}${PRIVATE_FILES}/${name}`
  if (site.publicFilesPath === null) return `${site.url}/sites/default/files/${name}`
  const index = indexOf(context)
  return index.origin + encodePath(reachablePath(site.publicFilesPath, index)) + name
}

/** A query and a fragment stay, but for the parts of them that only the source understands. */
function tailEdits({ locator, route }: SiteUrl, tail: string, placement: Placement): Array<Edit> {
  if (placement.fileUri !== null)
    return dropParameters(tail, route?.path === PRIVATE_FILES ? ["itok", "file"] : ["itok"])
  // A comment's permalink repeats its number.
  if (locator?.kind !== "number" || locator.entityType !== "comment" || !tail.endsWith(`#comment-${locator.number}`))
    return []
  return [{ start: tail.length - locator.number.length, end: tail.length, text: String(placement.id) }]
}

function dropParameters(tail: string, names: ReadonlyArray<string>): Array<Edit> {
  const query = tail.split("#", 1)[0]!
  const parameters = query.slice(1).split("&")
  const goes = (parameter: string): boolean => names.includes(parameter.split("=", 1)[0]!)
  const firstKept = parameters.findIndex((parameter) => !goes(parameter))
  if (firstKept === -1) return [{ start: 0, end: query.length, text: "" }]
  let end = 0
  return parameters.flatMap((parameter, index) => {
    const start = end
    end += parameter.length + 1
    // Those before the first that stays go with the separator after them, so that the question mark stays.
    return goes(parameter) ? [shifted({ start, end, text: "" }, index < firstKept ? 1 : 0)] : []
  })
}
