/** All that a save would do to one entity and its parts, worked out before anything is written. */
import type { Difference, EntitySave } from "#protocol/module-api"
import { itemsOf, valueOf, viewOf } from "../model.ts"
import { checkRedirect, isTaken } from "./aliases.ts"
import { bodyHashOf, differencesOf, fieldNamesOf, hasLanguage } from "./compare.ts"
import { hostOf } from "./delete.ts"
import { type FilePlan, planFile } from "./files.ts"
import { checkFileName } from "./guards.ts"
import { type Incoming, NO_LANGUAGE, readIncoming, type Reading } from "./incoming.ts"
import { isTranslatable } from "./infer.ts"
import { comparable } from "./items.ts"
import { isForeign } from "./own-values.ts"
import { publishedLangcodes, unpublishing } from "./status.ts"
import { type Change, type ModuleState, SaveFailure, type Sent, type WriteRecord } from "./state.ts"

export interface Step {
  readonly incoming: Incoming
  readonly change: Change
  readonly removed: ReadonlyArray<string>
  /** What the record is to name: this save's fields, and those of languages that an earlier one wrote. */
  readonly sent: Sent
  readonly differences: ReadonlyArray<Difference>
  /** Whether a translation, or a field's value, that Ferry never wrote would be changed. */
  readonly touchesForeign: boolean
}

export interface Plan {
  readonly host: Step
  readonly parts: ReadonlyArray<Step>
  readonly file: FilePlan | undefined
  readonly violations: ReadonlyArray<string>
  /** One warning for each alias that is left out. */
  readonly takenAliases: ReadonlyArray<string>
  /** The languages that the save unpublishes. */
  readonly unpublished: ReadonlyArray<string>
}

function stepOf(
  state: ModuleState,
  incoming: Incoming,
  before: Sent | undefined,
  save: EntitySave,
  changed: Set<string>,
): Step {
  const { bundle, existing, translations } = incoming
  const sentNow = Object.fromEntries(translations.map((each) => [each.langcode, fieldNamesOf(each)]))
  const leftOut = Object.entries(before ?? {}).filter(
    ([langcode]) => !(langcode in sentNow) && existing && hasLanguage(existing, langcode),
  )
  const gone = leftOut.map(([langcode]) => langcode).filter((langcode) => save.languages?.includes(langcode) ?? true)
  const [original = "", first = ""] = [existing?.current.translations[0].langcode, translations[0]?.langcode]
  const isSingle = !isTranslatable(bundle) || NO_LANGUAGE.includes(original) || NO_LANGUAGE.includes(first)
  // The original cannot be removed, but it can be given a language that the entity does not have yet.
  const relabels = existing !== undefined && !hasLanguage(existing, first) && (isSingle || gone.includes(original))
  const removed = [...gone.filter((langcode) => langcode !== original), ...(relabels ? [original] : [])]
  const differences = differencesOf(state, incoming, removed)
  const holdsChanged = translations.some(({ links }) =>
    [...links.values()].flat().some(({ target }) => typeof target === "string" && changed.has(target)),
  )
  const change = !existing ? "created" : differences.length > 0 || holdsChanged ? "updated" : "unchanged"
  if (change !== "unchanged") changed.add(incoming.uuid)
  return {
    incoming,
    change,
    removed,
    sent: { ...Object.fromEntries(leftOut.filter(([langcode]) => !removed.includes(langcode))), ...sentNow },
    differences,
    touchesForeign: before !== undefined && differences.some((each) => isForeign(bundle, before, each)),
  }
}

function checkRequired(
  { state, violations }: Reading,
  { bundle, existing, translations }: Incoming,
  isDraft: boolean,
): void {
  for (const [name, field] of state.schema.fieldsOf(bundle)) {
    if (!field.required) continue
    for (const { langcode, values, links } of field.translatable ? translations : translations.slice(0, 1)) {
      const view = existing && hasLanguage(existing, langcode) ? viewOf(existing, langcode) : undefined
      const attribute = bundle.attributes.get(name)
      const kept = view && attribute ? valueOf(view, name, attribute, state.content.settings) : null
      const isEmpty = attribute
        ? comparable(values.has(name) ? (values.get(name) ?? null) : kept) === "[]"
        : (links.get(name) ?? (view ? itemsOf(view, name) : [])).length === 0
      if (!isEmpty) continue
      // The database takes no node without a title.
      if (name === bundle.kind.labelField && bundle.entityType === "node")
        throw new SaveFailure("error", `${name} cannot be null.`)
      if (!isDraft) violations.push(`${name}: This value should not be null.`)
    }
  }
}

/** Takes the aliases that must not be written out of what was sent. */
function dropAliases(state: ModuleState, { existing, translations }: Incoming, isDraft: boolean): string[] {
  return translations.flatMap(({ langcode, values }) => {
    const alias = values.get("path")
    if (typeof alias !== "string") return []
    if (!isDraft && (existing?.aliases?.[langcode] === alias || !isTaken(state, { alias, langcode }, existing)))
      return []
    values.delete("path")
    return isDraft ? [] : [`path: The alias ${alias} leads to another page or redirects, and is left as it is.`]
  })
}

export function planSave(state: ModuleState, save: EntitySave, record: WriteRecord | undefined): Plan {
  const { parts: most } = state.settings.limits
  if (save.parts.length > most) throw new SaveFailure("refused", `It has more parts than the limit of ${most}.`)
  const reading: Reading = { state, parts: new Map(), violations: [] }
  const changed = new Set<string>()
  const sentBefore = new Map(record?.parts.map(({ uuid, sent }) => [uuid, sent]))
  const parts = save.parts.map((values) => {
    const part = readIncoming(reading, values)
    if (part.bundle.entityType !== "paragraph")
      throw new SaveFailure("refused", `A ${values.entityType} cannot be a part.`)
    if (reading.parts.has(part.uuid)) throw new SaveFailure("invalid", `The part ${part.uuid} comes twice.`)
    reading.parts.set(part.uuid, false)
    checkRequired(reading, part, save.draft)
    const step = stepOf(state, part, sentBefore.get(part.uuid), save, changed)
    // A paragraph that belongs to another page gets a revision of its own here.
    const isBorrowed = part.existing?.host && !sentBefore.has(part.uuid) && hostOf(part.existing).uuid !== save.uuid
    if (isBorrowed) changed.add(part.uuid)
    return isBorrowed ? { ...step, change: "updated" as const } : step
  })
  const incoming = readIncoming(reading, save)
  const { existing, bundle, translations } = incoming
  const [unheld] = [...reading.parts].find(([, isHeld]) => !isHeld) ?? []
  if (unheld) throw new SaveFailure("invalid", `No field holds the part ${unheld}.`)
  if (save.body && bundle.entityType !== "file") throw new SaveFailure("invalid", "Only a file has a body.")
  checkRequired(reading, incoming, save.draft)
  checkRedirect(state, incoming)
  const takenAliases = dropAliases(state, incoming, save.draft)
  const values = translations[0]!.values
  const askedUri = values.get("uri") ?? record?.file?.askedUri ?? existing?.file?.uri
  const file = bundle.entityType === "file" ? planFile(state, existing, String(askedUri ?? ""), save.body) : undefined
  if (file) {
    checkFileName(String(values.get("filename") ?? ""))
    values.set("uri", file.uri)
  }
  const unpublished = (existing && record ? publishedLangcodes(state, existing, record) : []).filter(
    (langcode) => save.unpublish?.includes(langcode) && !translations.some((each) => each.langcode === langcode),
  )
  const hiding = existing ? unpublished.map((langcode) => unpublishing(state, existing, langcode)) : []
  let host = stepOf(state, { ...incoming, translations: [...translations, ...hiding] }, record?.sent, save, changed)
  for (const langcode of unpublished) {
    const names = new Set([...(record?.sent[langcode] ?? []), ...(host.sent[langcode] ?? [])])
    host = { ...host, sent: { ...host.sent, [langcode]: [...names] } }
  }
  if (file && existing && file.sha256 !== bodyHashOf(existing)) {
    const body = {
      uuid: save.uuid,
      langcode: translations[0]!.langcode,
      field: "body",
      destination: comparable(bodyHashOf(existing)),
      incoming: comparable(file.sha256),
    }
    host = { ...host, change: "updated", differences: [...host.differences, body] }
  }
  return {
    host,
    parts,
    file,
    takenAliases,
    unpublished,
    violations: save.draft ? [] : [...new Set(reading.violations)],
  }
}
