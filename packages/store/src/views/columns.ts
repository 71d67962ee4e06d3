/** Which columns a view has, and of which types. Pure. */
import { freeName } from "./names.ts"
import type { Kind, Shape } from "./shapes.ts"

/** PostgreSQL allows 1,600. The rest are room for columns that change their type. */
export const MAX_COLUMNS = 1500

export type SqlType = "boolean" | "bigint" | "numeric" | "date" | "timestamptz" | "text" | "jsonb"
/** What a column shows of its field. Any but `value` is the end of its name. */
export type Part = "value" | "processed" | "summary" | "title" | "id" | "url" | "alt" | "name"

interface Content {
  readonly source: Shape["source"]
  readonly field: string
  readonly part: Part
  readonly type: SqlType
  readonly isArray: boolean
}

export interface Column extends Content {
  readonly name: string
  /** A column of another type has taken over its name. It stays for whatever stands on it. */
  readonly isRetired?: boolean
}

/** The columns that every view starts with. */
export const COMMON_COLUMNS = [
  "id",
  "uuid",
  "langcode",
  "is_default",
  "shown_in",
  "remote",
  "attributes",
  "relationships",
] as const

/** Fields of Drupal's own that hold text, whatever it looks like. */
const LABELS = new Set(["title", "name", "display_name", "label", "info", "subject", "filename"])

function attributeType({ field, kinds }: Shape): SqlType {
  const seen = kinds.filter((kind) => kind !== "null" && kind !== "list")
  const allAre = (...allowed: ReadonlyArray<Kind>): boolean => seen.every((kind) => allowed.includes(kind))
  if (seen.includes("json")) return "jsonb"
  // Drupal serves its integers as numbers, so digits in a string are a postcode or the like.
  if (allAre("digits") || (LABELS.has(field) && allAre("digits", "decimal", "date", "timestamp"))) return "text"
  if (allAre("boolean")) return "boolean"
  if (allAre("integer")) return "bigint"
  if (allAre("integer", "number", "decimal", "digits")) return "numeric"
  if (allAre("date")) return "date"
  return allAre("timestamp") ? "timestamptz" : "text"
}

function contentsOf(shape: Shape): ReadonlyArray<Content> {
  const { source, field, kinds } = shape
  const has = (...any: ReadonlyArray<Kind>): boolean => any.some((kind) => kinds.includes(kind))
  const isOnlyConfig = has("config") && !has("entity", "file", "image")
  const parts: ReadonlyArray<readonly [Part, SqlType, boolean]> = [
    ["value", source === "attribute" ? attributeType(shape) : isOnlyConfig ? "text" : "bigint", true],
    ["processed", "text", has("formatted", "summarized")],
    ["summary", "text", has("summarized")],
    ["title", "text", has("link")],
    ["id", "bigint", has("link")],
    ["url", "text", has("uri", "file", "image")],
    ["alt", "text", has("image")],
    ["name", "text", has("config") && !isOnlyConfig],
  ]
  return parts
    .filter(([, , isWanted]) => isWanted)
    .map(([part, type]) => ({ source, field, part, type, isArray: has("list") && type !== "jsonb" }))
}

const keyOf = ({ source, part, field }: Content): string => `${source} ${part} ${field}`

export interface Retyped {
  /** Its place among the fields' columns, from 0. */
  readonly at: number
  readonly retired: Column
  readonly successor: Column
}

export interface Plan {
  readonly columns: ReadonlyArray<Column>
  readonly retyped: ReadonlyArray<Retyped>
  readonly isFull: boolean
}

/**
 * The columns that these shapes need. PostgreSQL can only add to a view that others stand on, so `inPlace` keeps each
 * column where it is, and a column of a new type comes last and takes over the name.
 */
export function planColumns(before: ReadonlyArray<Column>, shapes: ReadonlyArray<Shape>, inPlace: boolean): Plan {
  const columns = before.filter(({ isRetired }) => inPlace || !isRetired)
  const taken = new Set([...COMMON_COLUMNS, ...before.map(({ name }) => name)])
  const take = (wanted: string, suffix: string): string => {
    const name = freeName(wanted, taken, suffix)
    taken.add(name)
    return name
  }
  const wanted = new Map(shapes.flatMap(contentsOf).map((content) => [keyOf(content), content]))

  const retyped: Array<Retyped> = []
  for (const [at, column] of [...columns.entries()]) {
    const content = column.isRetired ? undefined : wanted.get(keyOf(column))
    if (!content) continue
    wanted.delete(keyOf(column))
    if (content.type === column.type && content.isArray === column.isArray) continue
    const successor = { ...content, name: column.name }
    const retired = { ...column, name: take(column.name, "__old"), isRetired: true }
    retyped.push({ at, retired, successor })
    columns[at] = inPlace ? retired : successor
    if (inPlace) columns.push(successor)
  }

  // A field whose own name is free gets it, before any name that is made up.
  const rank = ({ part, field }: Content): number => (part !== "value" ? 2 : Number(freeName(field, taken) !== field))
  const room = Math.max(MAX_COLUMNS - columns.length, 0)
  const admitted = [...wanted.values()].sort((a, b) => rank(a) - rank(b)).slice(0, room)
  const names = new Map(admitted.map((one) => [one, take(one.field, one.part === "value" ? "" : `__${one.part}`)]))
  for (const content of wanted.values()) {
    const name = names.get(content)
    if (name !== undefined) columns.push({ ...content, name })
  }
  return { columns, retyped, isFull: wanted.size > room }
}
