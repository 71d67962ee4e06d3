import { isDeepStrictEqual } from "node:util"
import { type Json, stringifyJson } from "#protocol/json"
import type { EntityReference, EntityTranslation, LocalEntity } from "./entities.ts"

export interface TranslationDifference {
  readonly langcode: string
  readonly change: "added" | "removed" | "changed"
  /** `from` or `to` is left out where that revision lacks the field. */
  readonly fields: ReadonlyArray<{ readonly field: string; readonly from?: Json; readonly to?: Json }>
  readonly references: {
    readonly removed: ReadonlyArray<EntityReference>
    readonly added: ReadonlyArray<EntityReference>
  }
}

export interface Difference {
  readonly id: number
  readonly uuid: string
  readonly from: number
  readonly to: number
  /** Only those that differ. */
  readonly translations: ReadonlyArray<TranslationDifference>
  /** The SHA-256 of each body, where they differ. */
  readonly file?: { readonly from: string | null; readonly to: string | null }
}

/** What makes two references equal. It leaves out whether the target is resolved, which is no edit of the entity. */
const identityOf = ({ field, delta, via, uuid, meta }: EntityReference): string =>
  stringifyJson([field, delta, via, uuid, meta])

function lacking(these: EntityTranslation | undefined, inThose: EntityTranslation | undefined): Array<EntityReference> {
  const others = new Set(inThose?.references.map(identityOf))
  return (these?.references ?? []).filter((reference) => !others.has(identityOf(reference)))
}

function compare(langcode: string, from: LocalEntity, to: LocalEntity): Array<TranslationDifference> {
  const [before, after] = [from, to].map(({ translations }) => translations.find((one) => one.langcode === langcode))
  const [old, fresh] = [
    new Map(Object.entries(before?.attributes ?? {})),
    new Map(Object.entries(after?.attributes ?? {})),
  ]
  const fields = [...new Set([...old.keys(), ...fresh.keys()])]
    .map((field) => ({ field, from: old.get(field), to: fresh.get(field) }))
    .filter((one) => !isDeepStrictEqual(one.from, one.to))
  const references = { removed: lacking(before, after), added: lacking(after, before) }
  const change = !before ? "added" : !after ? "removed" : "changed"
  const isSame = change === "changed" && fields.length + references.removed.length + references.added.length === 0
  return isSame ? [] : [{ langcode, change, fields, references }]
}

export function differenceOf(from: LocalEntity, to: LocalEntity): Difference {
  const langcodes = new Set([...from.translations, ...to.translations].map(({ langcode }) => langcode).sort())
  const file = { from: from.file?.sha256 ?? null, to: to.file?.sha256 ?? null }
  return {
    ...{ id: to.id, uuid: to.uuid, from: from.revision, to: to.revision },
    translations: [...langcodes].flatMap((langcode) => compare(langcode, from, to)),
    ...(file.from !== file.to && { file }),
  }
}
