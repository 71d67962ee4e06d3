/** What a front end needs beyond a push: Drupal's rendered text, URLs for link fields, and embeds that show. */
import { isObject, type Json, type JsonObject } from "#protocol/json"
import { applyEdits, type Edit } from "../edits.ts"
import { eachItem, mapItems } from "../fields.ts"
import { type Attributes, eachElement } from "../markup.ts"
import { namedTarget, type TextTarget, walkTexts } from "../text-walk.ts"
import type { Entity, ProcessorContext } from "../types.ts"
import { rewriteInput, rewriteLink } from "./items.ts"
import type { FrontEnd, Job } from "./job.ts"
import { rewriteElement } from "./texts.ts"

export interface FrontEndJob extends Job {
  readonly frontEnd: FrontEnd
  /** The markup that goes inside an embed's element. */
  readonly markupOf: (target: TextTarget, attributes: Attributes) => string
  /** Whether the store has the target, and must not show it. */
  readonly isWithheld: (target: TextTarget) => boolean
}

const EMBED_TAGS = ["drupal-media", "drupal-entity"]
const NO_LINK = /^route:<(?:nolink|none|button)>/
const RUNS_CODE = /^(?:javascript|vbscript|data):$/

/** The text that Drupal's filters made of an item, as an item of its own. */
const renderedOf = ({ processed }: JsonObject): JsonObject | null =>
  typeof processed === "string" ? { value: processed, format: null } : null

/** What the rendered texts name. A pull does not read them, and they have more, such as an embed's image. */
export function renderedTargets(entity: Entity, context: ProcessorContext): Array<TextTarget> {
  const targets: Array<TextTarget> = []
  eachItem(entity, (item, field) => {
    const rendered = renderedOf(item)
    if (!rendered || item.processed === item.value) return
    walkTexts(rendered, field, context, ({ named, urls }) => {
      if (named) targets.push(named)
      for (const { url } of urls) if (url.locator) targets.push(url.locator)
      return undefined
    })
  })
  return targets
}

/** An entity's attributes with each link and embed made right for a front end. */
export const rewriteForFrontEnd = (entity: Entity, jobFor: (field: string) => FrontEndJob): JsonObject =>
  mapItems(entity, (item, field) => {
    const job = jobFor(field)
    return rewriteInput(withUrl(withTexts(item, field, job), job), job)
  })

function withTexts(served: JsonObject, field: string, job: FrontEndJob): JsonObject {
  let hides = false
  const rewrite = (item: JsonObject): JsonObject => {
    const result = walkTexts(item, field, job.context, (element) => {
      hides ||= EMBED_TAGS.includes(element.tag) && element.named !== null && job.isWithheld(element.named)
      return rewriteElement(element, job)
    })
    const isMarkup = item.format !== undefined && item.format !== "plain_text"
    return isMarkup && typeof result.value === "string" ? { ...result, value: filled(result.value, item, job) } : result
  }
  const item = rewrite(served)
  const rendered = renderedOf(served)
  if (!rendered) return item
  if (served.processed === served.value && served.format !== "plain_text") return { ...item, processed: item.value }
  if (!hides) return { ...item, processed: rewrite(rendered).value }
  job.warn("processed is left out, as Drupal may have rendered an embed into it that is not to be published")
  return { ...item, processed: null }
}

/** Rewriting changes the numbers in old embeds, so their targets are read from the text as it was served. */
function filled(html: string, served: JsonObject, job: FrontEndJob): string {
  if (!/<drupal-/i.test(html)) return html
  const targets: Array<TextTarget | null> = []
  eachElement(served.value as string, (tag, attributes) => {
    if (EMBED_TAGS.includes(tag)) targets.push(namedTarget(attributes, job.context))
  })
  const edits: Array<Edit> = []
  let count = 0
  eachElement(html, (tag, attributes, end) => {
    const target = EMBED_TAGS.includes(tag) && targets[count++]
    if (target) edits.push({ start: end, end, text: job.markupOf(target, attributes) })
  })
  return applyEdits(html, edits)
}

/** Gives a link the `url` that a browser can follow, or null where it has none. */
function withUrl(served: JsonObject, job: FrontEndJob): JsonObject {
  if (typeof served.uri !== "string") return served
  const onThisPage = /^internal:([?#].*)?$/s.exec(served.uri)
  const item = onThisPage ? served : rewriteLink(served, job)
  const uri = onThisPage ? (onThisPage[1] ?? "") : (item.uri as string)
  const scheme = URL.parse(uri)?.protocol ?? ""
  const isDrupals = /^(?:route|entity|internal|base):$/.test(scheme)
  let url: string | null = isDrupals || RUNS_CODE.test(scheme) ? null : uri
  if (uri === "route:<front>") url = job.frontEnd.pageUrl("/", null)
  else if (url === null && !NO_LINK.test(uri)) job.warn("a link has no URL outside Drupal")
  return { ...item, url: (url === null ? null : withOptions(url, item.options)) || null }
}

/** Drupal keeps a link's query and fragment among its options, unless they are in its URI. */
function withOptions(url: string, options: Json | undefined): string {
  if (!isObject(options)) return url
  const [, head = "", hash = ""] = /^([^#]*)(.*)$/s.exec(url) ?? []
  const query = new URLSearchParams(pairsOf(options.query ?? null, "")).toString()
  const { fragment } = options
  const own = typeof fragment === "string" && fragment !== "" ? `#${fragment}` : ""
  return head + (query && `${head.includes("?") ? "&" : "?"}${query}`) + (hash || own)
}

/** As PHP writes a nested query: `f[0]=a`. */
function pairsOf(value: Json, name: string): Array<[string, string]> {
  if (!isObject(value) && !Array.isArray(value)) return name === "" ? [] : [[name, String(value ?? "")]]
  return Object.entries(value).flatMap(([key, part]) => pairsOf(part as Json, name === "" ? key : `${name}[${key}]`))
}
