import { type Edit, shifted } from "../edits.ts"
import type { Placement } from "../rewrite-types.ts"
import { API_URL_ATTRIBUTE, type AttributeChanges, type Element, type ElementUrl } from "../text-walk.ts"
import { type Job, notThere, placementOf } from "./job.ts"
import { answerFor, urlEdits } from "./url.ts"

/** The changes that make one element of a formatted text right on the destination. */
export function rewriteElement({ tag, attributes, named, urls }: Element, job: Job): AttributeChanges {
  const changes = new Map<string, Array<Edit> | null>()
  const placement = named && placementOf(named, job)
  for (const found of urls) {
    const inUrl = editsOf(found, placement, job)
    if (inUrl.length === 0) continue
    const edits = changes.get(found.attribute) ?? []
    for (const edit of inUrl) edits.push(shifted(edit, found.start))
    changes.set(found.attribute, edits)
  }
  if (!named) return changes

  changes.set(API_URL_ATTRIBUTE, null)
  const number = attributes.get("data-entity-id")?.value ?? ""
  if (/^\s*\d+\s*$/.test(number))
    changes.set("data-entity-id", [{ start: 0, end: number.length, text: placement ? String(placement.id) : "" }])
  // A link has its warning already, with the URL as written.
  if (!placement && !(tag === "a" && urls.some(({ isNamed, url }) => isNamed && url.locator))) {
    const name = named.kind === "uuid" ? named.uuid : `${attributes.get("data-entity-type")?.value} ${number}`
    job.warn(`${name}, which <${tag}> names, ${notThere(job)}`)
  }
  return changes
}

function editsOf({ url, isNamed, leadsToPage, isGuess }: ElementUrl, named: Placement | null, job: Job): Array<Edit> {
  const kind = url.locator?.kind
  // Beside a media item's UUID there can be the URL of its file.
  if (isNamed && !(named?.fileUri === null && kind === "file")) return urlEdits(url, named ?? "absent", job)
  if (leadsToPage || kind === "file" || kind === "number") return urlEdits(url, answerFor(url, job), job)
  // What is left, such as `<img src="/images/a.png">`, is no alias.
  return isGuess ? [] : urlEdits({ ...url, locator: null }, "page", job)
}
