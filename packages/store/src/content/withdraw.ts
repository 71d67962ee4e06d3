/** A prune of an entity that the store also has in languages which the pull did not read. */
import * as Effect from "effect/Effect"
import type { DbReturn } from "#database/sql"
import type { Decision } from "./decide.ts"
import { langcodesOf, mainLabel, seenByRemote, seenWhere } from "./languages.ts"
import { droppedParts } from "./link.ts"
import type { Saver, Seen, StoredEntity } from "./model.ts"
import { lockStored, readStored } from "./read.ts"
import { writeContent } from "./write.ts"

export interface Gone {
  readonly uuid: string
  readonly type: string
  readonly entityType: string
  readonly fileUri: string | null
  /** Hidden, which Drupal decides for each translation. A deleted entity is gone in all languages of its remote. */
  readonly isHidden: boolean
}

export interface Withdrawal {
  readonly id: number
  /** The remote to which the entity belongs afterwards. */
  readonly heir: number
  readonly decision: Decision
  /** The UUIDs of the paragraphs that it held in what it loses. */
  readonly parts: ReadonlyArray<string>
}

/** Null where nothing would be left of the entity. `asked` are the languages that the pull read. */
function planWithdrawal(
  gone: Gone,
  stored: StoredEntity,
  asked: ReadonlyArray<string>,
  { remoteId, twins = [] }: Saver,
): Withdrawal | null {
  const { [remoteId]: own = {}, ...others } = seenByRemote(stored)
  const read = langcodesOf(seenWhere(own, (_, language) => asked.includes(language)))
  const unread = seenWhere(own, ({ langcode }) => gone.isHidden && !read.has(langcode) && !asked.includes(langcode))
  const left = Object.entries<Seen>({ ...others, [remoteId]: unread }).filter(
    ([, seen]) => Object.keys(seen).length > 0,
  )
  // Any other remote has the same default language, so this pull has read what that one served.
  const heirs = left.filter(([id]) => [remoteId, stored.remoteId, ...twins].includes(Number(id)))
  const [heir, seen] = heirs.find(([id]) => Number(id) === stored.remoteId) ?? heirs[0] ?? []
  if (!seen) return null
  const langcodes = langcodesOf(...heirs.map(([, one]) => one))
  const whole = stored.translations.filter(({ langcode }) => langcodes.has(langcode))
  const lost = stored.translations.filter(({ langcode }) => !langcodes.has(langcode))
  const elsewhere = Object.fromEntries(heirs.filter(([id]) => id !== heir))
  const { uuid, type, entityType, fileUri } = gone
  const file = fileUri === null ? null : { uri: fileUri, version: stored.fileVersion ?? "", body: stored.body }
  const isEdited = lost.length > 0
  const decision: Decision = {
    write: { uuid, type, entityType, file, draft: stored.draft, translations: [], languages: {}, copied: null },
    ...{ seen, elsewhere, body: stored.body, relinked: [], dropped: [] },
    change: isEdited ? "updated" : "unchanged",
    announce: isEdited ? "updated" : null,
    revision: stored.revision + Number(isEdited),
    isNewRevision: isEdited,
    label: mainLabel(whole, { seen, elsewhere }, Number(heir)),
    whole: isEdited ? whole : [],
    droppedParts: droppedParts(stored.translations, whole),
  }
  const parts = lost.flatMap(({ references }) => references.flatMap(({ owned, uuid }) => (owned ? (uuid ?? []) : [])))
  return { id: stored.id, heir: Number(heir), decision, parts }
}

/** Takes away what the pull has read as gone, from those entities of which something stays. Call it in a transaction. */
export const withdraw = Effect.fnUntraced(function* (
  gone: ReadonlyArray<Gone>,
  asked: ReadonlyArray<string>,
  saver: Saver,
  dryRun: boolean,
): DbReturn<ReadonlyArray<Withdrawal>> {
  const stored = yield* (dryRun ? readStored : lockStored)(
    gone.map(({ uuid }) => uuid),
    saver.pullId,
  )
  const withdrawals = gone.flatMap((one) => {
    const entity = stored.get(one.uuid)
    return (entity && planWithdrawal(one, entity, asked, saver)) ?? []
  })
  for (const remoteId of new Set(dryRun ? [] : withdrawals.map(({ heir }) => heir)))
    yield* writeContent(
      [],
      withdrawals.filter(({ heir }) => heir === remoteId),
      { ...saver, remoteId },
    )
  return withdrawals
})
