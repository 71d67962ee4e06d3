/** Decides what becomes of the translations that Ferry wrote to a destination and that the store no longer has. */
import { attribute } from "#drupal/read/fields"
import type { Actor } from "#ledger/actors"
import type { EntitySave, Finding } from "#protocol/module-api"
import { type PushContext, pruneMode } from "./context.ts"
import type { Outgoing } from "./read-entity.ts"

export interface LostTranslations {
  /** The languages that a prune would unpublish or delete. */
  readonly lost: ReadonlyArray<string>
  /** Why the push leaves them, or null if it removes them. */
  readonly stayBecause: string | null
  /** The former language of an entity whose own language has changed. That is an edit, and no removal. */
  readonly relabelled: ReadonlyArray<string>
}

/** The languages in which an entity is sent. */
export interface SentLanguages {
  readonly langcodes: ReadonlyArray<string>
  /** The entity's own language. Null where the store has only translations of it. */
  readonly original: string | null
}

export function languagesOf({ source, translations }: Outgoing): SentLanguages {
  const original = translations.find(({ resource }) => attribute(source.site, resource, "default_langcode") === true)
  return { langcodes: translations.map(({ langcode }) => langcode), original: original?.langcode ?? null }
}

function reasonToLeave(context: PushContext, { role }: Actor, { record, published }: Finding): string | null {
  const { prune, removalsOf } = context.push.options
  if (!record?.written) return "the destination had the entity before Ferry came"
  if (!prune || removalsOf !== undefined) return "only a push with --prune removes a translation"
  if (role !== "selected") return "the prune does not cover dependencies"
  return pruneMode(context) === "unpublish" && published === null ? "its type cannot be unpublished" : null
}

/** An older module does not say which languages Ferry wrote, so none is lost there. */
export function lostTranslations(
  context: PushContext,
  actor: Actor,
  { langcodes, original }: SentLanguages,
  found: Finding | null,
): LostTranslations {
  const { lang } = context.push.options
  const { langcodes: written = [], publishedLangcodes = [] } = found?.record ?? {}
  const gone = written.filter((code) => !langcodes.includes(code) && (lang.length === 0 || lang.includes(code)))
  const hasNewOriginal = original !== null && !written.includes(original)
  const relabelled = gone.filter((code) => hasNewOriginal && code === written[0])
  const isHidden = (code: string): boolean =>
    pruneMode(context) === "unpublish" && found?.published !== null && !publishedLangcodes.includes(code)
  const lost = gone.filter((code) => !relabelled.includes(code) && !isHidden(code))
  return { lost, relabelled, stayBecause: found && lost.length > 0 ? reasonToLeave(context, actor, found) : null }
}

export const removesTranslations = ({ lost, stayBecause }: LostTranslations): boolean =>
  lost.length > 0 && stayBecause === null

/** Tells the module which translations may go. A paragraph may always lose one in a language that its host is sent in. */
export function languagesOfSave(
  context: PushContext,
  { langcodes }: SentLanguages,
  plan: LostTranslations,
): Pick<EntitySave, "languages" | "unpublish"> {
  const { lang } = context.push.options
  const sent = langcodes.filter((code) => lang.length === 0 || lang.includes(code))
  const removed = removesTranslations(plan) ? plan.lost : []
  const deletes = pruneMode(context) === "delete"
  return { languages: [...sent, ...plan.relabelled, ...(deletes ? removed : [])], unpublish: deletes ? [] : removed }
}

export const lostTranslationWarnings = ({ lost, stayBecause }: LostTranslations): ReadonlyArray<string> =>
  stayBecause === null
    ? []
    : lost.map((code) => `Its translation ${code} is gone from the store. It was not removed, because ${stayBecause}.`)
