/** The shapes of the module's requests. */
import { isSafeNumber, parse } from "lossless-json"
import * as z from "zod"
import { raw } from "../values.ts"

const name = z.string().min(1).max(128)

const Values = z.object({
  entityType: name,
  bundle: name,
  uuid: name,
  translations: z
    .array(z.object({ langcode: name, fields: z.record(z.string(), z.array(z.record(z.string(), z.any()))) }))
    .min(1),
})

export const EntitySave = Values.extend({
  parts: z.array(Values),
  digest: z.string(),
  draft: z.boolean(),
  overwrite: z.boolean(),
  seen: name.optional(),
  unpublish: z.array(z.string()).optional(),
  lacks: z.array(name).max(1000).optional(),
  languages: z.array(z.string()).nullable(),
  targets: z.array(z.object({ entityType: name, id: z.int(), uuid: z.string() })),
  body: z
    .object({ sha256: z.string().regex(/^[0-9a-f]{64}$/), size: z.int().min(0), base64: z.string().optional() })
    .nullable(),
})

/** Its entities are checked one by one, so that a bad one fails alone. */
export const SaveRequest = z.object({
  push: z.string().min(1),
  undoLog: name.optional(),
  strict: z.boolean(),
  dryRun: z.boolean(),
  entities: z.array(z.looseObject({ uuid: z.string() })).min(1),
})

const names = z.array(z.object({ entityType: name, uuid: name })).min(1)

export const PageRequest = z.object({ undoLog: name, after: z.int().min(0) })

export const UndoRequest = z.object({ push: name, undoLog: name, entities: names })

export const RemoveRequest = z.object({
  push: name,
  undoLog: name.optional(),
  mode: z.enum(["unpublish", "delete"]),
  dryRun: z.boolean(),
  overwrite: z.boolean(),
  entities: z
    .array(z.object({ entityType: name, uuid: name, seen: name.optional(), unlessUsed: z.boolean().optional() }))
    .min(1),
})

const Question = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("entity"),
    uuid: z.string(),
    entityType: z.string().nullable(),
    aliases: z.array(z.object({ alias: z.string(), langcode: z.string() })).optional(),
    withFingerprint: z.boolean().optional(),
  }),
  z.object({ kind: z.literal("user"), uuid: z.string().nullable(), name: z.string().nullable() }),
  z.object({ kind: z.literal("config"), entityType: z.string(), id: z.string() }),
])

export const LookupRequest = z.object({ questions: z.array(Question).min(1) })

/** Keeps the digits of a number that a double would round. Undefined for text that is no JSON. */
export function parseBody(text: string): unknown {
  try {
    if (!/[:[,]-?[\d.]{16}/.test(text)) return JSON.parse(text)
    return parse(text, null, (digits) => (isSafeNumber(digits) ? Number(digits) : raw(digits)))
  } catch {
    return undefined
  }
}
