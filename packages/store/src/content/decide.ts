import { isDeepStrictEqual } from "node:util"
import { parseJson } from "#protocol/json"
import { identifiersOf, type Resource } from "#protocol/resource"
import { keepLinks } from "./link.ts"
import type {
  Body,
  ChangeKind,
  EntityWrite,
  Reference,
  Saved,
  Saver,
  Seen,
  Served,
  StoredEntity,
  Translation,
  Version,
} from "./model.ts"

/** What a save has to write. */
export interface Decision {
  readonly write: EntityWrite
  readonly change: Saved["change"]
  readonly announce: ChangeKind | null
  readonly revision: number
  readonly isNewRevision: boolean
  readonly seen: Seen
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

function merge(write: EntityWrite, stored: StoredEntity | undefined): Pick<Decision, "seen" | "label" | "whole"> {
  const entries = Object.entries({ ...stored?.seen, ...write.languages })
  const served = entries.filter((entry): entry is [string, Served] => entry[1] !== null)
  const written = new Set(write.translations.map(({ langcode }) => langcode))
  const kept = (stored?.translations ?? []).filter(
    ({ langcode }) => !written.has(langcode) && served.some(([, one]) => one.langcode === langcode),
  )
  const before = (langcode: string): Translation | undefined =>
    stored?.translations.find((t) => t.langcode === langcode)
  const whole = [...write.translations.map((one) => keepLinks(one, before(one.langcode))), ...kept]
  const seen = Object.fromEntries(served)
  const main = whole.find(({ langcode }) => langcode === seen[""]?.langcode) ?? whole[0]
  return { seen, whole, label: main?.label ?? null }
}

/** Leaves out each translation of which an overlapping pull has saved a newer version. */
function withoutStale(write: EntityWrite, stored: StoredEntity): EntityWrite {
  const stale = new Set(write.copied?.revision === stored.revision ? [] : write.copied?.langcodes)
  const theirs = stored.overtaken ? Object.values(stored.seen) : []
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

function created(write: EntityWrite): Decision {
  const { seen, label, whole } = merge(write, undefined)
  const [announce, body] = [write.draft ? null : ("created" as const), write.file?.body ?? null]
  return {
    write,
    change: "created",
    announce,
    revision: 1,
    isNewRevision: true,
    seen,
    label,
    body,
    whole,
    relinked: [],
    dropped: [],
  }
}

/** Null where nothing is to be written. A pull makes at most one revision of an entity. */
export function decide(asked: EntityWrite, stored: StoredEntity | undefined, saver: Saver): Decision | null {
  const write = stored ? withoutStale(asked, stored) : asked
  if (!stored) return created(write)
  const merged = { write, ...merge(write, stored), relinked: [], dropped: [] }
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
  const isRelinked = whole.length + relinked.length > 0 || body?.sha256 !== stored.body?.sha256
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
