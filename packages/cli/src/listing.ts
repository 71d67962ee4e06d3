import { stringify } from "csv-stringify/sync"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { UsageError } from "#protocol/errors"
import { stringifyJson } from "#protocol/json"
import { printable } from "#protocol/text"
import { flag, json } from "./flags.ts"
import { escapeControls, printAll, say, table, write } from "./output.ts"

export const formatFlags = { csv: flag("csv", "Print CSV that is safe to open in a spreadsheet."), json }

type Cell = string | number | boolean | Date | null

const cellOf = (value: Cell): string | number | null =>
  value instanceof Date ? value.toISOString() : typeof value === "boolean" ? String(value) : value

/**
 * All text is quoted, as a spreadsheet may split at a semicolon or a tab instead. Leading spaces go, because some
 * spreadsheets trim them before they look for a formula.
 */
export const csvOf = (rows: ReadonlyArray<ReadonlyArray<string | number | null>>): string =>
  stringify(
    rows.map((row) => row.map((cell) => (typeof cell === "string" ? printable(cell).trimStart() : cell))),
    { escape_formulas: true, quoted_string: true, record_delimiter: "windows" },
  )

/** Prints a report of any length, a page at a time: as a table, as CSV, or as one JSON object a line. */
export const printListing = Effect.fnUntraced(function* <Column extends string, E, R>(
  pages: Stream.Stream<ReadonlyArray<Readonly<Record<Column, Cell>>>, E, R>,
  columns: ReadonlyArray<Column>,
  format: { readonly csv: boolean; readonly json: boolean; readonly ifEmpty: string },
): Effect.fn.Return<void, E | UsageError, R> {
  if (format.csv && format.json) return yield* new UsageError({ message: "Give --csv or --json, not both." })
  if (format.csv) yield* write(csvOf([columns]))
  const header = columns.map((name) => name.replace(/[A-Z]/g, " $&").toUpperCase())
  let isEmpty = true
  yield* Stream.runForEach(pages, (page) => {
    if (page.length === 0) return Effect.void
    const rows = page.map((item) => columns.map((column) => cellOf(item[column])))
    const lines = isEmpty ? [header, ...rows] : rows
    isEmpty = false
    if (format.json) return write(page.map((item) => `${escapeControls(stringifyJson(item))}\n`).join(""))
    return format.csv ? write(csvOf(rows)) : printAll(table(lines))
  })
  if (isEmpty) say(format.ifEmpty)
})
