import type { Content, Entity } from "./site.ts"

/** One thing that is true of an entity, and that a command could take away. */
export interface Fact {
  /** Says all the rest in words, and is the same on both sites. */
  readonly key: string
  readonly uuid: string
  readonly kind: "exists" | "published" | "unpublished" | "label" | "body" | "alias" | "link" | "other"
  /** The language, or the field of a link. */
  readonly place: string
  readonly value: string
}

/** Leaves out a body's link to a file, whose address differs between the sites. */
const withoutLinks = (html: string) => html.replace(/<a .*<\/a>/, "")

export function factsOf(entity: Entity | undefined): Array<Fact> {
  if (!entity) return []
  const { uuid, translations, links, paragraphs, draft, file } = entity
  const fact = (kind: Fact["kind"], place: string, value: string | null | undefined): Array<Fact> =>
    value == null ? [] : [{ key: `${uuid} (${place}) ${kind} ${value}`.trim(), uuid, kind, place, value }]
  return [
    ...Object.entries(translations).flatMap(([langcode, { published, label, body, alias }]) => [
      ...fact("exists", langcode, ""),
      ...fact(published ? "published" : "unpublished", langcode, ""),
      ...fact("label", langcode, label),
      ...fact("body", langcode, body && withoutLinks(body)),
      ...fact("alias", langcode, alias),
    ]),
    ...Object.entries(links).flatMap(([field, targets]) => targets.flatMap((target) => fact("link", field, target))),
    ...Object.entries(paragraphs).flatMap(([part, html]) => fact("other", part, html)),
    ...fact("other", "draft", draft),
    ...fact("other", "bytes", file?.sha256),
  ]
}

/** The facts of `before` that do not hold in `after`. */
export function lostFacts(before: Entity | undefined, after: Entity | undefined): Array<Fact> {
  const kept = new Set(factsOf(after).map(({ key }) => key))
  return factsOf(before).filter(({ key }) => !kept.has(key))
}

export const isPublished = (entity: Entity | undefined) =>
  Object.values(entity?.translations ?? {}).some(({ published }) => published)

/** Whether a reference leads to something whole. A picture needs its file, and a file its body. */
export function resolves(content: Content, uuid: string | null): boolean {
  const target = content.get(uuid ?? "")
  if (!target) return Boolean(uuid) && [...content.values()].some(({ paragraphs }) => uuid! in paragraphs)
  if (target.file) return target.file.sha256 !== null
  const { field_media_image: files } = target.links
  return !files || resolves(content, files[0] ?? null)
}

/** Whether visitors get the entity with all that it refers to. */
export const works = (content: Content, entity: Entity | undefined) =>
  isPublished(entity) && Object.values(entity!.links).every((all) => all.every((uuid) => resolves(content, uuid)))
