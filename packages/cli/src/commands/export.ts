import { resolve } from "node:path"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import * as z from "zod"
import { makeBodyStore } from "#files/bodies"
import { Settings } from "#config/settings"
import { UsageError } from "#protocol/errors"
import { stringifyJson } from "#protocol/json"
import { Langcode, TypedType } from "#protocol/remote"
import { checked } from "#database/checked"
import { retryOnOutage } from "#database/sql"
import { documentPages } from "#delivery/documents"
import type { NamedBody } from "#delivery/file-writer"
import { type Delivery, openDelivery } from "#delivery/options"
import { readOutlines } from "#delivery/outlines"
import { visitsOf } from "#store/iterate/entities"
import { type EntityQuery, forEachWhile, type StoreStream } from "#store/iterate/pages"
import { lineOf, type PathOf } from "#store/iterate/rows"
import { resolveLangcode, resolveTypes, storedTypes } from "#store/names/typed-types"
import { flag, integer, repeatable, text } from "../flags.ts"
import { escapeControls, say, write } from "../output.ts"
import { withStore } from "../runtime.ts"

const flags = {
  type: repeatable("type", "TYPE", "Only this type, such as article, node--article or media."),
  lang: repeatable("lang", "CODE", "Only this language. With --resolve, what lacks it comes in the default one."),
  files: text("files", "DIR", "Write the exported files into this folder, under their own names."),
  resolve: flag("resolve", "Give each page as one document, with what it refers to nested and its links rewritten."),
  depth: integer("depth", "With --resolve: how many references deep to nest. The default is 2."),
  baseUrl: text("base-url", "URL", "With --resolve: what the URLs of pages start with."),
  filesUrl: text("files-url", "URL", "With --resolve: what the URLs of files start with. The default is BASE/files."),
  unpublished: flag("unpublished", "With --resolve: include unpublished content."),
  private: flag("private", "With --resolve or --files: include private files, and the details of accounts."),
  reverse: flag("reverse", "From the highest local ID down."),
  limit: integer("limit", "Stop after this many entities, and give a cursor on standard error."),
  seconds: integer("seconds", "Stop after this long, and give a cursor on standard error."),
  cursor: text("cursor", "CURSOR", "Continue an export that stopped. Repeat its --type and --reverse."),
}

const Flags = z.object({
  type: z.array(TypedType),
  lang: z.array(Langcode),
  limit: z.int().min(1).optional(),
  seconds: z.int().min(1).optional(),
})

const flagOf = (field: string): string =>
  field === "copyFilesTo" ? "--files" : `--${field.replace(/\.\d+$/, "").replace("Url", "-url")}`

interface Item {
  /** With their line breaks. */
  readonly lines: () => string
  readonly bodies: Iterable<NamedBody>
  /** Whether it ends its entity. */
  readonly isLast: boolean
  readonly cursor: () => string
}

interface Batch {
  readonly items: ReadonlyArray<Item>
  readonly withheld: number
  /** Continues after it. Null where the export cannot stop here. */
  readonly cursor: (() => string) | null
}

const resolvedBatches = (query: EntityQuery, langs: ReadonlyArray<string>, delivery: Delivery): StoreStream<Batch> =>
  Stream.map(documentPages(query, langs, delivery), ({ documents, withheld, cursor }) => {
    const last = documents.at(-1)
    const items = documents.map((one) => ({ ...one, lines: () => `${stringifyJson(one.document)}\n` }))
    return { items, withheld, cursor: cursor ?? (last?.isLast ? last.cursor : null) }
  })

const plainBatches = (
  query: EntityQuery,
  langs: ReadonlyArray<string>,
  delivery: Delivery,
  pathOf: PathOf,
): StoreStream<Batch> =>
  Stream.mapEffect(visitsOf(query), (page) =>
    Effect.gen(function* () {
      const { copyFilesTo: folder } = delivery
      const visits = page
        .map(({ rows, cursor }) => ({
          cursor,
          rows: rows.filter((row) => langs.length === 0 || langs.includes(row.langcode)),
        }))
        .filter(({ rows }) => rows.length > 0)
      const ids = folder === undefined ? [] : visits.flatMap(({ rows: [row] }) => (row?.body ? [row.id] : []))
      const files = yield* retryOnOutage(readOutlines(delivery, "id", ids))
      const written = files.filter(({ file }) => delivery.private || !file?.isPrivate)
      const bodies = new Map(written.map(({ id, file }) => [id, file?.body]))
      const items = visits.map(({ rows, cursor }): Item => {
        const body = bodies.get(rows[0]?.id ?? 0)
        const pathTo: PathOf = body ? () => resolve(folder ?? "", body.name) : pathOf
        const lines = (): string => rows.map((row) => `${lineOf(row, pathTo)}\n`).join("")
        return { lines, bodies: body ? [body] : [], isLast: true, cursor }
      })
      return { items, withheld: files.length - written.length, cursor: page.at(-1)?.cursor ?? null }
    }),
  )

export const exportCommand = Command.make("export", flags, (given) =>
  Effect.gen(function* () {
    const { type, lang, limit = Infinity, seconds = Infinity } = yield* checked(Flags, given, flagOf)
    const { depth, baseUrl, filesUrl, unpublished, files } = given
    const ofResolve = { depth, baseUrl, filesUrl, unpublished, private: files === undefined && given.private }
    const [idle] = Object.entries(ofResolve).find(([, value]) => value !== undefined && value !== false) ?? []
    if (idle && !given.resolve)
      return yield* new UsageError({ field: idle, message: `${flagOf(idle)} has no effect here. Add --resolve.` })
    const { pathOf } = makeBodyStore((yield* Settings).filesDir)
    const deadline = performance.now() + seconds * 1000
    const types = yield* resolveTypes(type, "type", flagOf)
    const held = types.length > 0 ? (yield* storedTypes).flatMap((one) => [one.type, one.entityType]) : []
    for (const absent of types.filter((one) => !held.includes(one)))
      say(`The store holds no ${absent}. Get it with: ferry pull REMOTE --type ${absent}`)
    const langs = [...new Set(yield* Effect.forEach(lang, (code) => resolveLangcode(code, "lang", flagOf)))]
    const delivery = yield* openDelivery({ ...ofResolve, private: given.private, copyFilesTo: files }, pathOf, flagOf)
    const query = { types, direction: given.reverse ? "descending" : "ascending", cursor: given.cursor } as const
    const batches = given.resolve
      ? resolvedBatches(query, langs, delivery)
      : plainBatches(query, langs, delivery, pathOf)

    let [left, withheld, hasFiles] = [limit, 0, false]
    yield* forEachWhile(batches, (batch) =>
      Effect.gen(function* () {
        const items = batch.items.filter(({ isLast }) => left > 0 && (!isLast || left-- > 0))
        const bodies = items.flatMap((item) => [...item.bodies])
        withheld += batch.withheld
        hasFiles ||= bodies.length > 0
        yield* delivery.writeFiles(bodies)
        if (items.length > 0) yield* write(escapeControls(items.map(({ lines }) => lines()).join("")))
        const cursor = left === 0 ? items.at(-1)?.cursor : performance.now() >= deadline && batch.cursor
        if (cursor) say(`Stopped. Continue with: --cursor ${cursor()}`)
        return !cursor
      }),
    )
    if (withheld > 0 && given.resolve)
      say(`Left out as unpublished, private or part of a page: ${withheld}. See --unpublished and --private.`)
    else if (withheld > 0) say(`Private files that were not written: ${withheld}. Add --private to write them.`)
    else if (files !== undefined && !hasFiles && !given.resolve)
      say("No file was among the exported entities. Add --type file, or --resolve for the files that pages show.")
  }).pipe(withStore),
).pipe(Command.withDescription("Stream the store as NDJSON, one line per translation, in local ID order."))
