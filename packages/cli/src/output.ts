import * as Effect from "effect/Effect"
import { stringifyJson } from "#protocol/json"
import { printable, shorten } from "#protocol/text"

/** Writes to standard output as it is, and waits until the reader has taken it. */
export const write = (text: string): Effect.Effect<void> =>
  Effect.async((resume) => void process.stdout.write(text, () => resume(Effect.void)))

/** Prints results on standard output, with each line made safe for a terminal. */
export const print = (...lines: ReadonlyArray<string>): Effect.Effect<void> =>
  write(lines.map((line) => `${printable(line)}\n`).join(""))

/** `print` for more lines than a call can take. */
export const printAll = (lines: ReadonlyArray<string>): Effect.Effect<void> =>
  Effect.forEach(lines, (line) => print(line), { discard: true })

/** Also escapes the control characters that `JSON.stringify` leaves, which a terminal would obey. */
const RAW_CONTROLS = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g

export const escapeControls = (json: string): string =>
  json.replace(RAW_CONTROLS, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`)

export const printJson = (value: unknown): Effect.Effect<void> => write(`${escapeControls(stringifyJson(value))}\n`)

/** Progress and remarks, on standard error. */
export const say = (line: string): void => void process.stderr.write(`${printable(line)}\n`)

const MAX_CELL_CHARS = 60

type Row = ReadonlyArray<string | number | null>

/** Lines with aligned columns. Every column but the last is cut to fit. */
export function table(rows: ReadonlyArray<Row>): ReadonlyArray<string> {
  const cells = rows.map((row) =>
    row.map((cell, at) => (at < row.length - 1 ? shorten(String(cell ?? ""), MAX_CELL_CHARS) : String(cell ?? ""))),
  )
  const widths: Array<number> = []
  for (const row of cells) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)))
  return cells.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at] ?? 0))
      .join("  ")
      .trimEnd(),
  )
}

/** Prints rows under their headings, or the line `ifEmpty` where there are none. */
export const printTable = (header: Row, rows: ReadonlyArray<Row>, ifEmpty: string): Effect.Effect<void> =>
  rows.length > 0 ? print(...table([header, ...rows])) : print(ifEmpty)
