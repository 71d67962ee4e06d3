import { createReadStream } from "node:fs"
import { codeOf, messageOf, UsageError } from "#protocol/errors"
import { printable } from "#protocol/text"

/** Room for a million UUIDs with a few more columns, or in UTF-16. */
export const MAX_LIST_BYTES = 256 * 1024 * 1024

const WORKBOOKS = ["504b0304", "d0cf11e0"]
const SAMPLE_BYTES = 4096

export const listError = (path: string, problem: string, line?: number): UsageError =>
  new UsageError({
    message: printable(`${path === "-" ? "Standard input" : path}${line ? `, line ${line}` : ""}: ${problem}`),
    field: "--uuids-from",
  })

/** The text of a file, or of standard input for "-", with `\n` for every line end. */
export async function readListText(path: string, maxBytes: number): Promise<string> {
  const bytes = await readBytes(path, maxBytes)
  if (WORKBOOKS.includes(bytes.toString("hex", 0, 4)))
    throw listError(path, "this is a workbook (.xlsx, .xls, .ods) or an archive. Save the sheet as CSV.")
  // UUIDs and delimiters are ASCII, so reading a code page as UTF-8 can only garble the columns that nobody reads.
  const text = new TextDecoder(utf16Order(bytes) ?? "utf-8").decode(bytes)
  if (text.includes("\0") || text.startsWith("%PDF-") || text.startsWith("{\\rtf"))
    throw listError(path, "this is not plain text. Save it as CSV or text, in UTF-8.")
  // Some DOS-era exports end with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r\n?/g, "\n")
}

async function readBytes(path: string, maxBytes: number): Promise<Buffer> {
  const chunks: Array<Buffer> = []
  let size = 0
  try {
    for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > maxBytes) break
      chunks.push(chunk)
    }
  } catch (error) {
    const code = codeOf(error)
    const cause =
      code === "ENOENT" ? "there is no such file" : code === "EISDIR" ? "this is a folder" : messageOf(error)
    throw listError(path, `${cause}. Name a readable list of UUIDs, or - for standard input.`)
  }
  if (size > maxBytes)
    throw listError(path, `this is over ${maxBytes / 2 ** 20} MiB. Split it, or keep only the UUIDs.`)
  return Buffer.concat(chunks)
}

/** With no byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | null {
  const mark = bytes.toString("hex", 0, 2)
  if (mark === "fffe") return "utf-16le"
  if (mark === "feff") return "utf-16be"
  const sample = bytes.subarray(0, SAMPLE_BYTES)
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length
  const [even, odd] = [zeros(0), zeros(1)]
  if (Math.max(even, odd) <= sample.length / 20) return null
  return odd > even ? "utf-16le" : "utf-16be"
}
