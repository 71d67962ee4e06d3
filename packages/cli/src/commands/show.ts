import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { makeBodyStore } from "#files/bodies"
import { UsageError } from "#protocol/errors"
import { stringifyJson } from "#protocol/json"
import { matchingCode } from "#protocol/remote"
import { shorten } from "#protocol/text"
import { type Difference, differenceOf, type TranslationDifference } from "#store/iterate/difference"
import type { EntityReference } from "#store/iterate/entities"
import { keptRevisions, readEntity } from "#store/iterate/revisions"
import { describeOrigin, entityArgument } from "../entity-argument.ts"
import { integer, json, text } from "../flags.ts"
import { printAll, printJson, table } from "../output.ts"
import { withStore } from "../runtime.ts"

const MAX_VALUE_CHARS = 200
const CONTEXT_CHARS = 40

const read = (entity: string, revision?: number) =>
  Effect.flatMap(Settings, ({ filesDir }) => readEntity(entity, revision, makeBodyStore(filesDir).pathOf))

const placeOf = ({ field, delta }: EntityReference): string => `${field}[${delta}]`
const targetOf = ({ via, id, uuid, state }: EntityReference): string =>
  `${via} → ${id ?? state}${uuid === null ? "" : ` ${uuid}`}`

const showFlags = {
  entity: entityArgument,
  revision: integer("revision", "A past revision, by its local number."),
  lang: text("lang", "LANGCODE", "Only this translation."),
  json,
}

export const showCommand = Command.make("show", showFlags, ({ entity, revision, lang, json }) =>
  Effect.gen(function* () {
    const found = yield* read(entity, revision)
    const codes = found.translations.map(({ langcode }) => langcode)
    const wanted = lang === undefined ? codes : [matchingCode(lang.replaceAll("_", "-"), codes)]
    const translations = found.translations.filter(({ langcode }) => wanted.includes(langcode))
    if (translations.length === 0) {
      const has = codes.join(", ")
      return yield* new UsageError({ field: "lang", message: `--lang: revision ${found.revision} has only ${has}.` })
    }
    const kept = yield* keptRevisions(found.id)
    if (json) return yield* printJson({ ...found, translations, revisions: kept })
    yield* printAll([
      `${found.type} ${found.id}  ${found.uuid}${found.draft ? "  (draft)" : ""}`,
      ...(found.sourceUrl === null ? [] : [`From: ${describeOrigin(found)}`]),
      `Revision ${found.revision} of ${kept.current}${kept.oldest > 1 ? `; the oldest kept is ${kept.oldest}` : ""}`,
      ...(found.file ? [`Body: ${found.file.path}, ${found.file.size} bytes`] : []),
      ...translations.flatMap(({ langcode, label, attributes, references }) => [
        "",
        `${langcode}: ${label ?? ""}`,
        ...table([
          ...Object.entries(attributes).map(([name, value]) => [
            "",
            name,
            shorten(stringifyJson(value), MAX_VALUE_CHARS),
          ]),
          ...references.map((reference) => ["", placeOf(reference), targetOf(reference)]),
        ]),
      ]),
    ])
  }).pipe(withStore),
).pipe(Command.withDescription("Print an entity's fields and references, in any kept revision."))

/** Long values are shown from just before their first difference. */
function fieldLines({ field, from, to }: TranslationDifference["fields"][number]): Array<string> {
  const [before = "", after = ""] = [from, to].map((value) => (value === undefined ? "" : stringifyJson(value)))
  let same = 0
  while (same < before.length && before[same] === after[same]) same++
  const start = Math.max(before.length, after.length) > MAX_VALUE_CHARS ? Math.max(0, same - CONTEXT_CHARS) : 0
  const line = (sign: string, value: string): Array<string> =>
    value ? [`${sign} ${field}: ${start > 0 ? "…" : ""}${shorten(value.slice(start), MAX_VALUE_CHARS)}`] : []
  return [...line("-", before), ...line("+", after)]
}

const referenceLine = (sign: string, reference: EntityReference): string =>
  `${sign} ${placeOf(reference)}: ${targetOf(reference)} ${shorten(stringifyJson(reference.meta), MAX_VALUE_CHARS)}`

const differenceLines = ({ id, from, to, translations, file }: Difference): Array<string> => [
  `Entity ${id}, revision ${from} to ${to}${translations.length > 0 || file ? "" : ": no difference"}`,
  ...(file ? [`- body: ${file.from ?? "none"}`, `+ body: ${file.to ?? "none"}`] : []),
  ...translations.flatMap(({ langcode, change, fields, references }) => [
    "",
    `${langcode}: ${change}`,
    ...fields.flatMap(fieldLines),
    ...references.removed.map((reference) => referenceLine("-", reference)),
    ...references.added.map((reference) => referenceLine("+", reference)),
  ]),
]

const diffFlags = {
  entity: entityArgument,
  from: integer("from", "The earlier revision. The default is the one before --to."),
  to: integer("to", "The later revision. The default is the current one."),
  json,
}

export const diffCommand = Command.make("diff", diffFlags, ({ entity, from, to, json }) =>
  Effect.gen(function* () {
    const later = yield* read(entity, to)
    const difference = differenceOf(yield* read(entity, from ?? Math.max(later.revision - 1, 1)), later)
    yield* json ? printJson(difference) : printAll(differenceLines(difference))
  }).pipe(withStore),
).pipe(Command.withDescription("Compare two revisions of an entity: fields, references and translations."))
