import { type JsonObject, parseJson, stringifyJson } from "#protocol/json"
import type { Report } from "#protocol/messages"
import type { EntityWrite, Reference, Translation } from "./model.ts"

/** A reference with its target. The fields are listed because a spread, millions of times a pull, is slow. */
export const withTarget = (
  { field, delta, via, uuid, meta, locator, owned, config, targetType }: Reference,
  { id, state }: Pick<Reference, "id" | "state">,
): Reference => ({ field, delta, via, uuid, id, state, meta, locator, owned, config, targetType })

/** Links references to the local IDs that their targets reported, or gives them the reason why there is none. */
export function linkToReports(translation: Translation, reports: ReadonlyMap<string, Report>): Translation {
  if (reports.size === 0) return translation
  const { langcode, label, attributes, relationships } = translation
  const references = translation.references.map((reference) => {
    const report = reference.state === "pending" ? reports.get(reference.uuid ?? "") : undefined
    return report ? withTarget(reference, report) : reference
  })
  return { langcode, label, attributes, relationships, references }
}

export const isLoose = (reference: Reference): boolean =>
  reference.id === null && reference.uuid !== null && !reference.isDisplaced

/** Links references to targets that this pull did not bring, where the store has them. `ids` are by UUID. */
export function linkToStore(
  writes: ReadonlyArray<EntityWrite>,
  ids: ReadonlyMap<string, number>,
): ReadonlyArray<EntityWrite> {
  if (ids.size === 0) return writes
  const link = (reference: Reference): Reference => {
    const id = isLoose(reference) ? ids.get(reference.uuid ?? "") : undefined
    return id === undefined ? reference : withTarget(reference, { id, state: "resolved" })
  }
  const gainsLinks = ({ translations }: EntityWrite): boolean =>
    translations.some(({ references }) => references.some((one) => isLoose(one) && ids.has(one.uuid ?? "")))
  return writes.map((write) =>
    gainsLinks(write)
      ? {
          ...write,
          translations: write.translations.map((one) => ({ ...one, references: one.references.map(link) })),
        }
      : write,
  )
}

/** A reference's `meta`, with the redirect through which a stored link reached its target, or with none. */
function withRedirectOf(link: Reference, meta: string): string {
  const { redirect } = parseJson(link.meta) as JsonObject
  return stringifyJson({ ...(parseJson(meta) as JsonObject), redirect })
}

/** Keeps the stored link of a reference whose look-up failed this time, or with `orFoundNothing` found nothing. */
export function keepLinks(
  translation: Translation,
  before: Translation | undefined,
  orFoundNothing = false,
): Translation {
  const lookupFailed = (reference: Reference): boolean =>
    reference.uuid === null && (reference.state === "failed" || (orFoundNothing && reference.state === "pending"))
  if (!before || !translation.references.some(lookupFailed)) return translation
  const known = new Map(before.references.filter((r) => r.id !== null).map((r) => [r.locator, r]))
  const references = translation.references.map((reference) => {
    const link = lookupFailed(reference) ? known.get(reference.locator) : undefined
    if (!link) return reference
    return { ...reference, uuid: link.uuid, id: link.id, state: link.state, meta: withRedirectOf(link, reference.meta) }
  })
  return { ...translation, references }
}

/** The local IDs of the paragraphs that the translations hold. */
export const partIds = (translations: ReadonlyArray<Translation>): ReadonlySet<number> =>
  new Set(translations.flatMap(({ references }) => references.flatMap(({ owned, id }) => (owned ? (id ?? []) : []))))

export function droppedParts(
  before: ReadonlyArray<Translation>,
  after: ReadonlyArray<Translation>,
): ReadonlyArray<number> {
  const held = partIds(before)
  const stillHeld = held.size === 0 ? held : partIds(after)
  return [...held].filter((id) => !stillHeld.has(id))
}
