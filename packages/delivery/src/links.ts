/** Tells the rewriting of links where a front end has each entity. */
import { escapeUTF8 } from "entities"
import { isObject, type Json, type JsonObject } from "#protocol/json"
import type { Attributes } from "#processors/markup"
import type { LinkDestination, Links, Placement } from "#processors/rewrite-types"
import { type FrontEndJob, rewriteForFrontEnd } from "#processors/rewrite/front-end"
import { collectWarnings } from "#processors/rewrite/job"
import type { Entity, Target } from "#processors/types"
import { isLocator, locatorKey } from "#pull/locators"
import { finderOf } from "#push/link-finder"
import type { DocumentReference, StoredTranslation } from "#store/content/documents"
import { pageUrl, prefixOf, translationFor } from "./addresses.ts"
import type { NamedBody } from "./file-writer.ts"
import type { Graph } from "./graph.ts"
import type { ResolvedEntity, Unresolved } from "./model.ts"
import type { Outline } from "./outlines.ts"

/** Only its name is read: a front end gives whole URLs. */
const FRONT_END: LinkDestination = {
  remote: "the front end",
  url: "",
  languages: {},
  publicFilesUrl: "",
  imageStyles: [],
}

export const entityOf = ({ uuid, type, entityType }: Outline, { langcode, resource }: StoredTranslation): Entity => ({
  ...{ uuid, type, entityType, langcode },
  ...{ attributes: resource.attributes, relationships: resource.relationships },
})

/** Why a reference has no target in the store. */
export const lackOf = (reference: DocumentReference | undefined): Unresolved =>
  reference?.config
    ? "config"
    : !reference
      ? "not_followed"
      : reference.state === "resolved"
        ? "missing"
        : reference.state

const tag = (name: string, attributes: Readonly<Record<string, Json | undefined>>): string =>
  `<${name}${Object.entries(attributes)
    .map(([key, value]) => (value == null ? "" : ` ${key}="${escapeUTF8(String(value))}"`))
    .join("")}>`

/** An image for an image, and a link for anything else that has a URL. */
function markupOf(embed: ResolvedEntity, attributes: Attributes): string {
  const values = Object.entries(embed.fields)
  const video = values.find(([name]) => name.includes("oembed"))?.[1]
  const url = embed.url ?? (typeof video === "string" && /^https?:\/\//i.test(video) ? video : null)
  if (url === null) return ""
  const file = values
    .filter(([name]) => name !== "thumbnail")
    .flatMap(([, value]): ReadonlyArray<unknown> => (Array.isArray(value) ? value : [value]))
    .find((value) => isObject(value) && value.url === url) as ResolvedEntity | undefined
  if (!String((file ?? embed).fields.filemime).startsWith("image/"))
    return `${tag("a", { href: url })}${escapeUTF8(embed.label ?? url)}</a>`
  // The editor writes two quotes for an image that is to have no text, and nothing to keep the media item's own.
  const written = attributes.get("alt")?.value
  const { alt, width, height } = file?.meta ?? {}
  return tag("img", { src: url, alt: written === '""' ? "" : written || (alt ?? ""), width, height })
}

export interface LinkedText {
  readonly attributes: JsonObject
  readonly warnings: ReadonlyArray<string>
  /** Why each of the targets that it lacks is not there. */
  readonly lacks: ReadonlySet<Unresolved>
}

/** One translation's attributes for a reader of `lang`. The files that they link to are added to `bodies`. */
export function withLinks(
  graph: Graph,
  outline: Outline,
  content: StoredTranslation,
  lang: string,
  embeds: ReadonlyMap<string, ResolvedEntity>,
  bodies: Set<NamedBody>,
): LinkedText {
  const { delivery } = graph
  const { site, remote, contextIn } = outline.source
  const { langcode, references } = content
  const warnings = collectWarnings()
  const lacks = new Set<Unresolved>()
  let byKey: ReadonlyMap<string | null, DocumentReference> | undefined
  /** Why the target that was last looked for is absent. */
  let lack: Unresolved | undefined

  function placementOf(uuid: string): Placement | "absent" {
    const target = graph.outline(uuid)
    if (!target) return "absent"
    const translation = translationFor(target, lang, delivery)
    const held = typeof translation === "string" ? null : graph.fileOf(target, translation)
    const seen = held ? translationFor(held, lang, delivery) : translation
    if (typeof seen === "string") {
      lack = seen
      return "absent"
    }
    const { id, entityType } = target
    return { uuid, id, entityType, path: null, fileUri: held?.file?.uri ?? null, takenAliases: [] }
  }

  const findStored = finderOf(references, placementOf)
  function find(target: Target): ReturnType<Links["find"]> {
    lack = undefined
    let answer = findStored(target)
    const file = answer === "absent" && target.kind === "file" && graph.fileAt(target.uri, remote.id)
    if (file) answer = placementOf(file.uuid)
    if (answer !== "absent") return answer
    byKey ??= new Map(references.flatMap((one) => [[one.uuid, one] as const, [one.locator, one] as const]))
    const key = isLocator(target) ? locatorKey(target) : target.kind === "missing" ? "" : target.uuid
    lacks.add((lack ??= lackOf(byKey.get(key))))
    return answer
  }

  /** A link that stays in its text's language follows the reader, who may have got that text as a fallback. */
  const readerOf = (language: string | null, defaultLangcode = ""): string => {
    const named = language === "" ? defaultLangcode : language
    return named === null || named === langcode ? lang : named
  }

  const job: Omit<FrontEndJob, "warn"> = {
    context: contextIn(langcode),
    links: { destination: FRONT_END, find },
    frontEnd: {
      urlOf({ uuid }, language) {
        const target = graph.outline(uuid)
        const translation = target && translationFor(target, readerOf(language, target.defaultLangcode), delivery)
        if (!target || !translation || typeof translation === "string") return null
        const file = graph.fileOf(target, translation)?.file
        if (file && !file.body) warnings.add(`The store has no body for ${file.uri}, so a link points at the source.`)
        return graph.urlOf(target, translation, bodies)
      },
      pageUrl(path, language) {
        const code = language ?? lang
        const prefix = prefixOf(site, code, code === outline.defaultLangcode)
        return pageUrl(path === "/" && prefix !== "" ? prefix : prefix + path, delivery)
      },
    },
    markupOf(target, attributes) {
      const answer = find(target)
      const embed = typeof answer === "object" && embeds.get(answer.uuid)
      return embed ? markupOf(embed, attributes) : ""
    },
    isWithheld: (target) => find(target) === "absent" && (lack === "unpublished" || lack === "private"),
  }
  const attributes = rewriteForFrontEnd(entityOf(outline, content), (field) => ({
    ...job,
    warn(message) {
      warnings.add(`${field}: ${message}${lack ? ` (${lack})` : ""}`)
      lack = undefined
    },
  }))
  return { attributes, warnings: warnings.list(), lacks }
}
