import { createHash } from "node:crypto"
import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import * as z from "zod"
import type { UsageError } from "#protocol/errors"
import { TypedType } from "#protocol/remote"
import { checked } from "#database/checked"
import { bulk, type Db, retryOnOutage, queryOne } from "#database/sql"
import { resolveTypes } from "../names/typed-types.ts"
import { readCursor, writeCursor } from "./cursor.ts"

export interface EntityQuery {
  /** Entity types (`media`), resource types (`node--article`) or bundles (`article`). All, when there are none. */
  readonly types?: ReadonlyArray<string> | undefined
  /** By local ID. The default is ascending. */
  readonly direction?: "ascending" | "descending" | undefined
  /** Continues after the entity that gave this cursor. `types` and `direction` must be as they were then. */
  readonly cursor?: string | undefined
  /** The most entities that are read at once: 1 to 10,000, by default 200. */
  readonly pageSize?: number | undefined
}

const Query = z.strictObject({
  types: z.array(TypedType).max(1000).default([]),
  direction: z.enum(["ascending", "descending"]).default("ascending"),
  cursor: z.string().optional(),
  pageSize: z.int().min(1).max(10_000).default(200),
})

/** The query's name, then the lowest and highest local ID still to be visited. */
const Cursor = z.tuple([z.string(), z.int(), z.int()])
type Range = { readonly low: number; readonly high: number }

export interface Page {
  readonly ids: ReadonlyArray<number>
  readonly cursorAfter: (id: number) => string
}

export interface PageOptions {
  /** Ends a page early once its content is this large. A larger entity has a page to itself. */
  readonly maxBytes?: number
  readonly withRemoved?: boolean
}

export type StoreStream<A> = Stream.Stream<A, SqlError | UsageError, SqlClient>

/** A stored reference is about this large as JSON, before its `meta`. */
const REFERENCE_BYTES = 150

const BYTES = `(select coalesce(sum(octet_length(attributes)), 0) from ferry_data.translations
    where entity_id = e.id and revision = e.revision)
  + (select coalesce(sum(${REFERENCE_BYTES} + octet_length(meta)), 0) from ferry_data.refs
    where entity_id = e.id and revision = e.revision)`

interface Key {
  readonly id: number
  readonly bytes: number
}

function splitByBytes(keys: ReadonlyArray<Key>, maxBytes: number): Array<Array<number>> {
  const pages: Array<Array<number>> = []
  let room = -1
  for (const { id, bytes } of keys) {
    if (bytes > room) {
      pages.push([])
      room = maxBytes
    }
    pages.at(-1)?.push(id)
    room -= bytes
  }
  return pages
}

const rangeIn = (cursor: string, name: string): Db<Range, UsageError> =>
  Effect.map(readCursor(Cursor, cursor, name), ([, low, high]) => ({ low, high }))

/** All local IDs so far. They only rise and never change, so this range leaves out all that is added later. */
const wholeRange: Db<Range> = Effect.map(
  queryOne<{ high: number | null }>("select max(id) as high from ferry_data.entities"),
  (row) => ({ low: 1, high: row?.high ?? 0 }),
)

/** The local IDs that a query selects, page by page. No connection or transaction is held between pages. */
export const pagesOf = (asked: EntityQuery, { maxBytes, withRemoved }: PageOptions = {}): StoreStream<Page> =>
  Effect.gen(function* () {
    const { direction, cursor, pageSize, ...query } = yield* checked(Query, asked)
    const types = [...new Set(yield* resolveTypes(query.types, "types"))].sort()
    const name = createHash("sha256")
      .update([direction, ...types].join())
      .digest("base64url")
      .slice(0, 8)
    const start = yield* cursor === undefined ? wholeRange : rangeIn(cursor, name)
    const after = (id: number): Range =>
      direction === "ascending" ? { ...start, low: id + 1 } : { ...start, high: id - 1 }
    const cursorAfter = (id: number): string => writeCursor([name, after(id).low, after(id).high])

    const keysIn = ({ low, high }: Range): Db<ReadonlyArray<Key>> =>
      bulk((p) => {
        const conditions = [`id between ${p.add(low)} and ${p.add(high)}`, ...(withRemoved ? [] : ["removed is null"])]
        // Only a single resource type can be read from its index in the order of IDs.
        if (types.length === 1 && types[0]?.includes("--")) conditions.push(`type = ${p.add(types[0])}`)
        else if (types.length > 0) conditions.push(`array[type, entity_type] && ${p.add(types)}::text[]`)
        return `select id, ${maxBytes === undefined ? 0 : BYTES} as bytes from ferry_data.entities e
          where ${conditions.join(" and ")} order by id ${direction === "ascending" ? "" : "desc"} limit ${pageSize}`
      })

    return Stream.paginateChunkEffect(start, (range: Range) =>
      Effect.map(retryOnOutage(keysIn(range)), (keys) => [
        Chunk.fromIterable(splitByBytes(keys, maxBytes ?? 0).map((ids): Page => ({ ids, cursorAfter }))),
        Option.map(Option.fromNullable(keys[pageSize - 1]), ({ id }) => after(id)),
      ]),
    )
  }).pipe(Stream.unwrap)

/** Visits items until `visit` gives false. Effect's `Stream.runForEachWhile` keeps every item in memory until it ends. */
export const forEachWhile = <A, E, R>(
  items: StoreStream<A>,
  visit: (item: A) => Effect.Effect<boolean, E, R>,
): Effect.Effect<void, E | SqlError | UsageError, R | SqlClient> =>
  items.pipe(
    Stream.mapEffect(visit),
    Stream.takeWhile((goOn) => goOn),
    Stream.runDrain,
  )
