import { isUuid } from "#protocol/resource"
import { shorten } from "#protocol/text"
import { type Row, rowsOf } from "./uuid-list-rows.ts"
import { listError, MAX_LIST_BYTES, readListText } from "./uuid-list-text.ts"

interface Layout {
  /** The index of the first row that holds data. */
  readonly start: number
  /** Null for a bare list, in which a line can hold any number of UUIDs. */
  readonly column: number | null
  readonly heading: string | null
}

/** Windows tools add braces; spreadsheets keep text from being read as a number with `'…` or `="…"`. */
const WRAPPED = /^(?:urn:uuid:|=?["'{])\s*([0-9a-f-]{36})\s*["'}]?$/
const HEADING = /^[ug]uids?$/i
const EXAMPLE = "123e4567-e89b-12d3-a456-426614174000"

/**
 * Reads a plain list or a spreadsheet's CSV ("-" is standard input), and gives its UUIDs in lower case, once each, in
 * order. Throws a `UsageError` for a bad value, and for an empty list, which must never come to mean "everything".
 */
export async function readUuidList(path: string, maxBytes: number = MAX_LIST_BYTES): Promise<ReadonlyArray<string>> {
  const rows = rowsOf(path, await readListText(path, maxBytes)).filter((row) => !isComment(row))
  const columns = uuidColumns(rows)
  if (columns.length === 0) throw noUuids(path, rows)
  const { start, column, heading } = layoutOf(path, rows, columns)

  const uuids = new Set<string>()
  for (const { line, cells } of rows.slice(start)) {
    const values = (column === null ? columns : [column]).map((at) => cells[at] ?? "").filter((cell) => cell !== "")
    // With no header, a mistyped UUID beside a good one may be the next entry of a list rather than another column.
    const slip = heading === null ? cells.find(isSlip) : undefined
    if (slip !== undefined) throw badValue(path, slip, line)
    if (values.length === 0) throw listError(path, "this row has no UUID. Fill it in, or remove the row.", line)
    for (const value of values) {
      const found = uuidsIn(value)
      if (found) for (const uuid of found) uuids.add(uuid)
      // Exports that were joined repeat their header.
      else if (value !== heading) throw badValue(path, value, line)
    }
  }
  return [...uuids]
}

/** The UUIDs in a cell, if it holds nothing else. */
function uuidsIn(cell: string): ReadonlyArray<string> | null {
  if (cell.length < EXAMPLE.length) return null
  const lower = cell.toLowerCase()
  if (isUuid(lower)) return [lower]
  const words = lower.split(/[\s,;]+/).filter((word) => word !== "")
  const uuids = words.map((word) => WRAPPED.exec(word)?.[1] ?? word)
  return uuids.length > 0 && uuids.every(isUuid) ? uuids : null
}

/** Whether a cell is a UUID, or looks more like a mistyped UUID than like a title. */
function isUuidLike(cell: string): boolean {
  if (/^\S{0,200}[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}/i.test(cell)) return true
  if (/^(?:[0-9a-f]{8}(?:-[0-9a-f]{0,4})?|\d+)$/i.test(cell) || isErrorValue(cell)) return true
  const bare = cell.replace(/[\s\p{Pd}_{}]/gu, "")
  return bare.length >= 16 && bare.replace(/[^0-9a-f]/gi, "").length >= 0.8 * bare.length && !/[:/]/.test(bare)
}

const isSlip = (cell: string): boolean =>
  /^\w+(?:-\w+){3,5}$/.test(cell) && cell.length >= 30 && !uuidsIn(cell) && isUuidLike(cell)

/** What a spreadsheet writes for a formula that failed, such as `#N/A` or `#REF!`. */
const isErrorValue = (cell: string): boolean => /^#[A-Z][A-Z/0]+[!?]?$/.test(cell)

const isComment = ({ cells }: Row): boolean =>
  /^#./.test(cells[0]!) &&
  !/^#\d+$/.test(cells[0]!) &&
  !isErrorValue(cells[0]!) &&
  !cells.some((cell) => uuidsIn(cell) || HEADING.test(cell))

function uuidColumns(rows: ReadonlyArray<Row>): Array<number> {
  const columns = new Set<number>()
  for (const { cells } of rows) cells.forEach((cell, at) => !columns.has(at) && uuidsIn(cell) && columns.add(at))
  return [...columns].sort((a, b) => a - b)
}

function layoutOf(path: string, rows: ReadonlyArray<Row>, columns: ReadonlyArray<number>): Layout {
  const first = rows.findIndex(({ cells }) =>
    columns.some((at) => isUuidLike(cells[at] ?? "") || uuidsIn(cells[at] ?? "")),
  )
  const above = rows.slice(0, first)
  // A row with a mistyped UUID may also lack its delimiters.
  for (const { line, cells } of above)
    if (cells.length === 1 && cells[0]!.length >= 16 && isUuidLike(cells[0]!)) throw badValue(path, cells[0]!, line)

  const namedAt = (row: Row, name: RegExp): number | undefined => columns.find((at) => name.test(row.cells[at] ?? ""))
  for (const name of [HEADING, /^id$/i]) {
    const header = above.findLastIndex((row) => namedAt(row, name) !== undefined)
    if (header === -1) continue
    const column = namedAt(above[header]!, name)!
    return { start: header + 1, column, heading: above[header]!.cells[column]! }
  }
  const header = above.at(-1)
  if (columns.length === 1) return { start: first, column: columns[0]!, heading: header?.cells[columns[0]!] ?? null }
  const names = columns.map((at) => header?.cells[at] ?? "").filter((name) => name !== "")
  if (names.length < 2) return { start: first, column: null, heading: null }
  const listed = shorten(names.join('", "'), 200)
  throw listError(path, `the columns "${listed}" all hold UUIDs. Name the one to pull "uuid".`, header?.line)
}

function noUuids(path: string, rows: ReadonlyArray<Row>): Error {
  for (const { line, cells } of rows) {
    const slip = cells.find((cell) => cell.length >= 16 && isUuidLike(cell))
    if (slip !== undefined) return badValue(path, slip, line)
  }
  const header = rows.findIndex(({ cells }) => cells.some((cell) => HEADING.test(cell)))
  const row = rows[header + 1]
  if (!row) return listError(path, "there is no UUID in it. List at least one.")
  return badValue(path, row.cells[rows[header]?.cells.findIndex((cell) => HEADING.test(cell)) ?? 0] ?? "", row.line)
}

const badValue = (path: string, value: string, line: number): Error =>
  listError(path, `"${shorten(value, 80)}" is not a UUID. Correct or remove it; a UUID looks like ${EXAMPLE}.`, line)
