import { createHash } from "node:crypto"
import * as Effect from "effect/Effect"
import { failed } from "../absent.ts"
import type { Reply } from "../api.ts"
import type { Document } from "../document.ts"
import { spanOf } from "../request.ts"
import { type Absent, PAGE_SIZE } from "../source.ts"
import type { SourceError } from "../../http/transport.ts"

type ReadNames = (offset: number, limit: number) => Effect.Effect<Reply, SourceError>

interface Block {
  readonly from: number
  readonly limit: number
  readonly reply: Reply
}

const BLOCK_ROWS = 10
/** With more broken blocks than this in one page, the fault is the collection's and not some entity's. */
const MAX_BROKEN_BLOCKS = 3

function readBlocks(read: ReadNames, from: number, rows: number, limit: number): Effect.Effect<Block[], SourceError> {
  const starts = Array.from({ length: rows / limit }, (_, index) => from + index * limit)
  const readOne = (start: number): Effect.Effect<Block, SourceError> =>
    Effect.map(read(start, limit), (reply) => ({ from: start, limit, reply }))
  return Effect.forEach(starts, readOne, { concurrency: "unbounded" })
}

export interface Salvaged {
  readonly document: Document
  readonly span: number | null
}

/** A row that breaks even a listing of its name has no UUID to fail under, so it is named after its neighbour. */
function unreadable(type: string, after: string, nth: number, reply: Reply): Absent {
  const name = createHash("sha256").update(`${type} ${after} ${nth}`).digest("hex").slice(0, 12)
  const why = reply.kind === "document" ? "" : `: ${reply.error.message}`
  return failed(`unreadable-${name}`, type, `the site cannot list the entity that comes after ${after}${why}`)
}

function join(type: string, offset: number, blocks: ReadonlyArray<Block>): Salvaged | null {
  const documents: Array<Document> = []
  const lost: Array<Absent> = []
  // Unreadable rows at the page's end are left to the next page, which would report them again.
  let trailing: Array<Absent> = []
  let after = `row ${offset}`
  let span: number | null = null
  for (const { from, limit, reply } of blocks) {
    if (reply.kind !== "document") {
      trailing.push(unreadable(type, after, trailing.length, reply))
      continue
    }
    lost.push(...trailing)
    trailing = []
    documents.push(reply.document)
    after = reply.document.data.at(-1)?.id ?? after
    const rows = spanOf(reply.document, from, limit)
    span = rows === null ? null : from + rows - offset
    if (rows !== limit) break
  }
  const last = documents.at(-1)
  if (!last) return null
  const data = documents.flatMap((document) => document.data)
  const omitted = documents.flatMap((document) => document.omitted)
  const refused = [...documents.flatMap((document) => document.refused), ...lost]
  return { document: { ...last, data, omitted, refused }, span }
}

/** Reads the IDs of a page that the site cannot serve, around the rows that break it. Null where too many do. */
export function salvage(type: string, offset: number, read: ReadNames): Effect.Effect<Salvaged | null, SourceError> {
  return Effect.gen(function* () {
    const isBroken = ({ reply }: Block): boolean => reply.kind !== "document"
    const whole = yield* readBlocks(read, offset, PAGE_SIZE, PAGE_SIZE)
    if (!whole.some(isBroken)) return join(type, offset, whole)
    const blocks = yield* readBlocks(read, offset, PAGE_SIZE, BLOCK_ROWS)
    if (blocks.filter(isBroken).length > MAX_BROKEN_BLOCKS) return null
    const rows = yield* Effect.forEach(blocks, (block) =>
      isBroken(block) ? readBlocks(read, block.from, BLOCK_ROWS, 1) : Effect.succeed([block]),
    )
    return join(type, offset, rows.flat())
  })
}
