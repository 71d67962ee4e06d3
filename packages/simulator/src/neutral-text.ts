import { sha256Of } from "./bodies.ts"
import type { Content } from "./content.ts"
import { PRIVATE_FOLDER } from "./file-paths.ts"
import type { Entity } from "./model.ts"
import { defaultLangcode, parseLanguage } from "./options.ts"

/** The site whose text is read: a source, or its copy. */
export interface Side {
  readonly content: Content
  readonly source: Content
  readonly isCopy: boolean
  /** Whether the destination has this entity of the source. */
  readonly has: (entity: Entity) => boolean
}

/** A URL at the start of a value or of an attribute, or in a `srcset`. Only the token of an image style is taken from its query. */
const ADDRESS =
  /(?<=^|["'=(]|, ?)(?:(https?:\/\/[^/\s"'<>]+)|internal:|(entity:|base:))?((?:\/|(?<=:))[^\s"'<>?#)]*)(?:\?itok=[\w-]+)?/g
const NUMBERED = /^\/(node|media|comment|user|taxonomy[/_]term)\/(\d+)(?=\/|$)/

interface Named {
  /** The address with the target's UUID, or its body's hash, in place of what differs between sites. */
  readonly text: string
  /** Undefined for a number or a file that the site does not have. */
  readonly target: Entity | undefined
}

const below = (path: string, folder: string): string | undefined =>
  path.startsWith(`${folder}/`) ? path.slice(folder.length) : undefined

function decoded(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}

/** What a path below a site's address leads to, if to any entity. */
function resolve(content: Content, path: string): Named | undefined {
  const { settings } = content
  const language = settings.languages.map(parseLanguage).find(({ prefix }) => below(path, `/${prefix}`))
  const local = language ? path.slice(language.prefix.length + 1) : path
  const langcode = language?.langcode ?? defaultLangcode(settings)
  const start = langcode === defaultLangcode(settings) ? "" : `/${langcode}`
  for (const [scheme, folder] of [
    ["public", settings.publicFolder],
    ["private", PRIVATE_FOLDER],
  ] as const) {
    const [, style = "", name] = /^(\/styles\/[^/]+\/\w+)?\/(.+)$/.exec(below(local, folder) ?? "") ?? []
    if (name === undefined) continue
    const target = content.byFileUri.get(`${scheme}://${decoded(name)}`)
    return {
      target,
      text: `${scheme}${style}/${target?.file && !target.file.lost ? sha256Of(target.file.body) : name}`,
    }
  }
  const [matched, route, id] = NUMBERED.exec(local) ?? []
  if (matched && route) {
    const target = content.byNumber(route.replace("/", "_"), Number(id))
    const name = route === "user" ? target?.current.translations[0].label : target?.uuid
    return { target, text: `${start}/${route.replace("/", "_")}/${name ?? id}${local.slice(matched.length)}` }
  }
  const target = content.byAlias.get(`${langcode} ${decoded(local)}`)
  return target && { target, text: start + local }
}

/**
 * A text in which each link to content names its target the same way on both sites. A link whose target was not
 * copied must lead to the source, and any other must not.
 */
export function neutralText(text: string, { content, source, isCopy, has }: Side): string {
  if (!text.includes("/")) return text
  return text.replace(ADDRESS, (whole, origin: string | undefined, scheme: string | undefined, rest: string) => {
    const owner = [content, source].find(
      ({ origins, settings }) => !origin || origins.has(origin) || origin === settings.linkOrigin,
    )
    if (!owner) return whole
    const path = scheme ? `/${rest}` : (below(rest, owner.settings.basePath) ?? rest)
    const named = resolve(owner, path)
    if (!named) return path
    const { target } = named
    const isThere = target !== undefined && (target.bundle.entityType === "user" || has(target))
    if (isCopy ? owner === source : !isThere) return `{at the source: ${named.text}}`
    // No other site takes the token of a derivative, so its copy shows the original.
    return `{${!isCopy && whole.includes("?itok=") ? named.text.replace(/\/styles\/[^/]+\/\w+/, "") : named.text}}`
  })
}
