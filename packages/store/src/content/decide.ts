import { isDeepStrictEqual } from "node:util"
import { parseJson } from "#protocol/json"
import { identifiersOf, type Resource } from "#protocol/resource"
import { langcodesOf, mainLabel, sightingsAfter } from "./languages.ts"
import { droppedParts, keepLinks } from "./link.ts"
import {
  type Body,
  type ChangeKind,
  type EntityWrite,
  FAILED_DOWNLOAD,
  LOST_BODY,
  type Reference,
  type Saved,
  type Saver,
  type Seen,
  type SeenElsewhere,
  type StoredEntity,
  type Translation,
  type Version,
} from "./model.ts"

/** What a save has to write. */
export interface Decision {
  readonly write: EntityWrite
  readonly change: Saved["change"]
  readonly announce: ChangeKind | null
  readonly revision: number
  readonly isNewRevision: boolean
  readonly seen: Seen
  readonly elsewhere: SeenElsewhere
  /** The local IDs of paragraphs that it holds no more. */
  readonly droppedParts: ReadonlyArray<number>
  readonly label: string | null
  readonly body: Body | null
  /** Translations to write whole, those of which only the references changed, and langcodes to take away first. */
  readonly whole: ReadonlyArray<Translation>
  readonly relinked: ReadonlyArray<Translation>
  readonly dropped: ReadonlyArray<string>
}

function isOlder(one: Version, other: Version): boolean {
  const at = one.findIndex((part, index) => part !== other[index])
  return at >= 0 && (one[at] ?? 0) < (other[at] ?? 0)
}

const sameJson = (one: string, other: string): boolean =>
  one === other || isDeepStrictEqual(parseJson(one), parseJson(other))

/** Drupal serves a deleted target as "missing" though its host was not edited, so that is no change of the host. */
function sameRelationships(one: string, other: string): boolean {
  if (one === other) return true
  const [a, b] = [one, other].map((text) => parseJson(text) as unknown as Resource["relationships"])
  return Object.keys({ ...a, ...b }).every((field) => {
    const [before, after] = [identifiersOf(a?.[field]), identifiersOf(b?.[field])]
    return (
      before.length === after.length &&
      before.every((x, at) => x.id === "missing" || after[at]?.id === "missing" || isDeepStrictEqual(x, after[at]))
    )
  })
}

const sameContent = (one: Translation, other: Translation | undefined): boolean =>
  other !== undefined &&
  sameJson(one.attributes, other.attributes) &&
  sameRelationships(one.relationships, other.relationships)

const REFERENCE_KEYS = ["id", "state", "uuid", "field", "delta", "via", "meta", "locator", "owned"] as const

const sameReferences = (one: ReadonlyArray<Reference>, other: ReadonlyArray<Reference>): boolean =>
  one.length === other.length && one.every((a, at) => REFERENCE_KEYS.every((key) => a[key] === other[at]?.[key]))

type Merged = Pick<Decision, "seen" | "elsewhere" | "label" | "whole" | "droppedParts">

function merge(write: EntityWrite, current: StoredEntity | undefined, { remoteId, twins = [] }: Saver): Merged {
  // An entity that takes over the UUID of a deleted one of another type inherits no translation.
  const stored = (current?.entityType ?? write.entityType) === write.entityType ? current : undefined
  const { seen, elsewhere } = sightingsAfter(write, stored, remoteId)
  const served = langcodesOf(seen, ...Object.values(elsewhere))
  const ofTwins = langcodesOf(...twins.map((id) => elsewhere[id] ?? {}))
  const written = new Set(write.translations.map(({ langcode }) => langcode))
  const kept = (stored?.translations ?? []).filter(({ langcode }) => !written.has(langcode) && served.has(langcode))
  const linked = write.translations.map((one) => {
    const before = stored?.translations.find(({ langcode }) => langcode === one.langcode)
    // An untranslated entity comes from every language's domain, but its aliases are found on one only.
    return keepLinks(one, before, ofTwins.has(one.langcode) && sameContent(one, before))
  })
  const whole = [...linked, ...kept]
  const label = mainLabel(whole, { seen, elsewhere }, remoteId)
  return { seen, elsewhere, whole, label, droppedParts: droppedParts(current?.translations ?? [], whole) }
}

/** Leaves out each translation of which an overlapping pull has saved a newer version. */
function withoutStale(write: EntityWrite, stored: StoredEntity): EntityWrite {
  const stale = new Set(write.copied?.from.revision === stored.revision ? [] : write.copied?.langcodes)
  const theirs = stored.overtaken
    ? [stored.seen, ...Object.values(stored.elsewhere ?? {})].flatMap((seen) => Object.values(seen))
    : []
  for (const mine of Object.values(write.languages))
    if (theirs.some(({ langcode, version }) => langcode === mine?.langcode && isOlder(mine.version, version)))
      stale.add(mine?.langcode ?? "")
  if (stale.size === 0) return write
  const languages = Object.entries(write.languages).filter(([, served]) => served && !stale.has(served.langcode))
  const translations = write.translations.filter(({ langcode }) => !stale.has(langcode))
  return { ...write, translations, languages: Object.fromEntries(languages) }
}

const stampsOf = (seen: Seen): object =>
  Object.fromEntries(Object.entries(seen).map(([language, { langcode, stamp }]) => [language, [langcode, stamp]]))

function created(write: EntityWrite, saver: Saver): Decision {
  const [announce, body] = [write.draft ? null : ("created" as const), write.file?.body ?? null]
  return {
    write,
    change: "created",
    announce,
    revision: 1,
    isNewRevision: true,
    ...merge(write, undefined, saver),
    body,
    relinked: [],
    dropped: [],
  }
}

/** Null where nothing is to be written. A pull makes at most one revision of an entity. */
export function decide(asked: EntityWrite, stored: StoredEntity | undefined, saver: Saver): Decision | null {
  const write = stored ? withoutStale(asked, stored) : asked
  if (!stored) return created(write, saver)
  const merged = { write, ...merge(write, stored, saver), relinked: [], dropped: [] }
  // A draft only asks for a local ID, and there is one.
  if (write.draft) return null
  // The pull that overtook this one may have skipped file bodies.
  const bringsBody = !stored.body && Boolean(write.file?.body) && stored.fileVersion === write.file?.version
  if ((write.translations.length === 0 && !bringsBody) || (stored.removed && stored.overtaken)) return null

  const before = new Map(stored.translations.map((one) => [one.langcode, one]))
  const keptBody = stored.fileVersion === write.file?.version ? stored.body : null
  const body = write.file?.body ?? keptBody
  const isEdited =
    merged.whole.length !== before.size ||
    (keptBody !== null && keptBody.sha256 !== body?.sha256) ||
    !merged.whole.every((one) => sameContent(one, before.get(one.langcode)))
  const arrival = stored.draft ? "created" : stored.removed ? "restored" : null
  const change = arrival ? "created" : isEdited ? "updated" : "unchanged"
  if (isEdited && !stored.draft && stored.revisionPull !== saver.pullId)
    return {
      ...merged,
      change,
      announce: arrival ?? "updated",
      revision: stored.revision + 1,
      isNewRevision: true,
      body,
    }

  const whole = merged.whole.filter((one) => isEdited || one.relationships !== before.get(one.langcode)?.relationships)
  const relinked = merged.whole.filter(
    (one) => !whole.includes(one) && !sameReferences(one.references, before.get(one.langcode)?.references ?? []),
  )
  const hasOtherBody =
    body?.sha256 !== stored.body?.sha256 ||
    [FAILED_DOWNLOAD, LOST_BODY].some((mark) => (write.file?.version === mark) !== (stored.fileVersion === mark))
  const isRelinked = whole.length + relinked.length > 0 || hasOtherBody
  const announce = arrival ?? (isEdited ? "updated" : isRelinked ? "relinked" : null)
  const isNoted = stored.remoteId === saver.remoteId && isDeepStrictEqual(stampsOf(merged.seen), stampsOf(stored.seen))
  if (!announce && isNoted) return null
  const dropped = isEdited ? [...before.keys()] : whole.map(({ langcode }) => langcode)
  return {
    ...merged,
    change,
    announce,
    revision: stored.revision,
    isNewRevision: false,
    body,
    whole,
    relinked,
    dropped,
  }
}
