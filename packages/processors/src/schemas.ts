import * as z from "zod"
import { BigNumber, isObject, type JsonObject } from "#protocol/json"
import { MAX_LOCATOR_CHARS } from "#protocol/locator"
import { isUuid } from "#protocol/resource"
import { printable, shorten, storable } from "#protocol/text"
import { MAX_JSON_DEPTH, MAX_REFERENCES } from "./limits.ts"
import type { Stage, Target } from "./types.ts"

export const STAGES: ReadonlyArray<Stage> = [
  "prepare",
  "isImportable",
  "findReferences",
  "afterSave",
  "recordUsage",
  "rewrite",
]

const Name = z
  .string()
  .regex(/^\w[\w.-]{0,99}$/, "must be a name of up to 100 letters, digits, dots, dashes and underscores")
const Features = z.array(
  z
    .string()
    .regex(
      /^(processor:[\w.-]+|entity-type:\w+|entity-share)$/,
      "must be processor:NAME, entity-type:NAME or entity-share",
    ),
)
const Callable = z.custom((value) => typeof value === "function", "must be a function")
const Hook = z.preprocess(
  (hook) => (typeof hook === "function" ? { run: hook } : hook),
  z.strictObject({ run: Callable, dependsOn: Features.optional(), order: z.number().optional() }),
)

export const ProcessorSchema: z.ZodType = z.strictObject({
  name: Name,
  description: z.string().max(1000).optional(),
  order: z.number().optional(),
  dependsOn: Features.optional(),
  create: Callable.optional(),
  hooks: z.strictObject(Object.fromEntries(STAGES.map((stage) => [stage, Hook.optional()]))),
})

function isJson(value: unknown, depth: number): boolean {
  if (typeof value === "number") return Number.isFinite(value)
  if (typeof value !== "object") return value === undefined || typeof value === "string" || typeof value === "boolean"
  if (value === null || value instanceof BigNumber) return true
  const prototype: unknown = Object.getPrototypeOf(value)
  const isPlain = Array.isArray(value) || prototype === Object.prototype || prototype === null
  return isPlain && depth < MAX_JSON_DEPTH && Object.values(value).every((part) => isJson(part, depth + 1))
}

const PlainObject = z.custom<JsonObject>(
  (value) => isObject(value) && isJson(value, 0),
  "must be an object of plain JSON",
)
const text = (maxChars: number): z.ZodString =>
  z
    .string()
    .max(maxChars)
    .refine((value) => storable(value) === value, "must hold no NUL or lone surrogate")
const Uuid = z.string().toLowerCase().refine(isUuid, "must be a UUID")
const Type = z.string().regex(/^\w[\w-]{0,199}$/, "must be a type such as node--article or media")

export const TargetSchema: z.ZodType<Target> = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("uuid"), uuid: Uuid, type: Type.nullable().default(null) }),
  z.strictObject({ kind: z.literal("config"), uuid: Uuid, type: Type }),
  z.strictObject({ kind: z.literal("missing") }),
  z.strictObject({
    kind: z.literal("number"),
    entityType: z.string().regex(/^\w{1,64}$/, "must be an entity type such as node"),
    number: z.string().regex(/^[1-9]\d{0,18}$/, "must be a number above 0, as a string"),
  }),
  z.strictObject({ kind: z.literal("alias"), language: text(32), path: text(MAX_LOCATOR_CHARS).startsWith("/") }),
  z.strictObject({
    kind: z.literal("file"),
    uri: text(MAX_LOCATOR_CHARS).regex(/^[\w+.-]+:\/\/./s, "must be a file URI such as public://a.png"),
  }),
])

const Reference = z.strictObject({
  field: text(255).min(1),
  delta: z.int32().min(0),
  via: z.string().regex(/^\w[\w-]{0,63}$/, "must be a word such as link"),
  target: TargetSchema,
  meta: PlainObject.optional(),
  owned: z.boolean().optional(),
})

const Identifier = z.object({ type: z.string(), id: z.string(), meta: PlainObject.optional() })

/** What a user's hook may return at each stage. */
export const RESULTS: Readonly<Record<Stage, z.ZodType>> = {
  prepare: z.object({
    uuid: z.string(),
    type: z.string(),
    entityType: z.string(),
    langcode: z.string(),
    attributes: PlainObject,
    relationships: z.record(z.string(), z.union([z.null(), Identifier, z.array(Identifier)])),
  }),
  isImportable: z.union([z.boolean(), z.string().min(1)], "must be true, false or a reason"),
  findReferences: z.array(Reference).max(MAX_REFERENCES),
  afterSave: z.unknown(),
  recordUsage: z.boolean(),
  rewrite: PlainObject,
}

/** The first thing that is wrong, on one line, with its path below `root`. */
export function firstIssue({ issues: [issue] }: z.ZodError, root: string): string {
  const path = (issue?.path ?? []).map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
  return printable(shorten(`${root}${path.join("")}: ${issue?.message}`, 300))
}
