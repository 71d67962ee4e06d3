/** Which translations an entity keeps: each that some remote served when it was last asked. */
import type { EntityWrite, Seen, SeenElsewhere, Served, StoredEntity, Translation } from "./model.ts"

export interface Sightings {
  readonly seen: Seen
  readonly elsewhere: SeenElsewhere
}

export const langcodesOf = (...all: ReadonlyArray<Seen>): ReadonlySet<string> =>
  new Set(all.flatMap((seen) => Object.values(seen).map(({ langcode }) => langcode)))

export const seenWhere = (seen: Seen, keep: (served: Served, language: string) => boolean): Seen =>
  Object.fromEntries(Object.entries(seen).filter(([language, served]) => keep(served, language)))

/** What every remote served, by remote ID. A stamp is good only until another remote writes, so they have none. */
export function seenByRemote({ remoteId, seen, elsewhere }: StoredEntity): SeenElsewhere {
  const unstamped = Object.entries(seen).map(([language, served]) => [language, { ...served, stamp: null }] as const)
  return { ...elsewhere, [remoteId]: Object.fromEntries(unstamped) }
}

/** Whether it is the one that the others were translated from; undefined where the site does not say. */
const isOriginal = (translation: Translation | undefined): unknown =>
  translation && (JSON.parse(translation.attributes) as Record<string, unknown>).default_langcode

/** What is known of an entity's languages after a write. It forgets only a language that the write has read as gone. */
export function sightingsAfter(write: EntityWrite, stored: StoredEntity | undefined, remoteId: number): Sightings {
  const isOwn = stored?.remoteId === remoteId
  const { [remoteId]: earlier, ...others } = stored && !isOwn ? seenByRemote(stored) : (stored?.elsewhere ?? {})
  const before = isOwn ? stored.seen : (earlier ?? {})
  const entries = Object.entries({ ...before, ...write.languages })
  const seen = Object.fromEntries(entries.filter((entry): entry is [string, Served] => entry[1] !== null))
  if (!stored) return { seen, elsewhere: others }

  const served = langcodesOf(seen)
  const gone = new Set(Object.keys(write.languages).filter((language) => !served.has(language)))
  const former = before[""]
  if (former && !served.has(former.langcode)) {
    const wasOriginal = isOriginal(stored.translations.find(({ langcode }) => langcode === former.langcode))
    const isTranslated =
      isOriginal(write.translations.find(({ langcode }) => langcode === seen[""]?.langcode)) === false
    // The original stood in for the default language, which now has a translation. That says nothing of the original.
    if (wasOriginal === true && isTranslated && !gone.has(former.langcode))
      seen[former.langcode] = { ...former, stamp: null }
    else if (wasOriginal === false) gone.add(former.langcode)
  }
  const elsewhere = Object.entries(others)
    .map(([id, theirs]) => [id, seenWhere(theirs, ({ langcode }) => !gone.has(langcode))] as const)
    .filter(([, theirs]) => Object.keys(theirs).length > 0)
  return { seen, elsewhere: Object.fromEntries(elsewhere) }
}

/** The label in the default language. Of several remotes the oldest decides, so that pulls in turn leave it alone. */
export function mainLabel(
  translations: ReadonlyArray<Translation>,
  { seen, elsewhere }: Sightings,
  remoteId: number,
): string | null {
  const defaults = Object.values<Seen>({ ...elsewhere, [remoteId]: seen }).flatMap((one) => one[""]?.langcode ?? [])
  return (translations.find(({ langcode }) => langcode === defaults[0]) ?? translations[0])?.label ?? null
}

/** The other remotes that served this entity in another default language. */
export const twinsIn = ({ seen, elsewhere }: Sightings): ReadonlyArray<number> =>
  Object.entries(elsewhere)
    .filter(([, theirs]) => seen[""] && theirs[""] && seen[""].langcode !== theirs[""].langcode)
    .map(([id]) => Number(id))
