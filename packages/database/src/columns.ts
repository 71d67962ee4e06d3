const TEXT_OID = 25
const HEADER_BYTES = 20

/**
 * A `text[]` parameter in PostgreSQL's binary form, which spares both sides the escaping of every quote in a JSON
 * document. NUL, which `text` refuses, is replaced; JSON never holds it unescaped.
 */
export function texts(values: ReadonlyArray<string | null | undefined>): Buffer {
  let size = HEADER_BYTES
  const clean = values.map((value) => {
    const text = value?.includes("\0") ? value.replaceAll("\0", "\uFFFD") : value
    size += 4 + (text == null ? 0 : Buffer.byteLength(text))
    return text
  })
  const buffer = Buffer.allocUnsafe(size)
  let at = 0
  for (const word of [1, 1, TEXT_OID, values.length, 1]) at = buffer.writeInt32BE(word, at)
  for (const text of clean) {
    const length = text == null ? -1 : buffer.write(text, at + 4)
    at = buffer.writeInt32BE(length, at) + Math.max(length, 0)
  }
  return buffer
}

/** SQL for an array parameter whose length the planner does not see, so that one plan serves every batch. */
export const anyLength = (placeholder: string, type: string): string => `(select ${placeholder}::${type}[])::${type}[]`

type Column<Row> =
  | readonly ["text", (row: Row) => string | null | undefined]
  | readonly ["bigint" | "integer" | "float8", (row: Row) => number | null | undefined]
  | readonly ["boolean", (row: Row) => boolean | null | undefined]

/** Collects the parameters of one statement. */
export class Params {
  readonly values: Array<unknown> = []

  /** The placeholder of one value. */
  add(value: unknown): string {
    return `$${this.values.push(value)}`
  }

  /** SQL for a table `alias` that holds `rows`, with their place, from 1, in the column `n`. */
  table<Row>(alias: string, rows: ReadonlyArray<Row>, columns: Readonly<Record<string, Column<Row>>>): string {
    const arrays = Object.values(columns).map((column) => {
      const value =
        column[0] === "text"
          ? texts(rows.map((row) => column[1](row)))
          : `{${rows.map((row) => column[1](row) ?? "NULL").join(",")}}`
      return anyLength(this.add(value), column[0])
    })
    return `unnest(${arrays.join(", ")}) with ordinality as ${alias}(${Object.keys(columns).join(", ")}, n)`
  }
}
