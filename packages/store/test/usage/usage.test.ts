import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import type { Config } from "#config/config-file"
import type { Processor } from "#processors/types"
import { type Db, execute, query } from "#database/sql"
import type { ChangesEvent } from "#store/usage/announcements"
import { indexChanges } from "#store/usage/changes"
import { indexQueuedHosts } from "#store/usage/hosts"
import { exclusively } from "#store/usage/lock"
import { rebuildUsage } from "#store/usage/rebuild"
import { BATCH_ENTITIES } from "#store/usage/reindex"
import { rulesOf } from "#store/usage/rules"
import { usageOf, type UsageOptions } from "#store/usage/sources"
import { usageIndexStatus } from "#store/usage/status"
import { idOf, index, newPull, NO_CONFIG, pull, type Spec, useStore, uuidOf } from "./content.ts"

const { run } = useStore()

const FILE: Spec = { key: 1, type: "file--file" }
const MEDIA: Spec = { key: 2, type: "media--image", to: [1] }
const PARAGRAPH: Spec = { key: 3, type: "paragraph--image", to: [2] }
const PAGE: Spec = { key: 4, type: "node--page", to: [3] }
const OTHER_FILE: Spec = { key: 5, type: "file--file" }

const pageOf = (key: number, options: UsageOptions = {}) =>
  Effect.flatMap(rulesOf(NO_CONFIG), ({ levels }) => usageOf({ entity: uuidOf(key), ...options }, levels))
const users = (key: number, options?: UsageOptions) =>
  Effect.map(pageOf(key, options), ({ sources }) => sources.map((s) => `${s.label}${s.current ? "" : " past"}`))

const takeEvents: Db<Array<ChangesEvent>> = Effect.map(
  query<{ body: string }>("delete from ferry_data.announcements returning body"),
  (rows) => rows.map(({ body }) => JSON.parse(body) as ChangesEvent),
)

test("middle entities are passed through, cycles end, and nodes are not passed", () =>
  Effect.gen(function* () {
    yield* pull(FILE, MEDIA, PARAGRAPH, { key: 6, type: "paragraph--image", to: [3] }, PAGE)
    yield* pull({ ...PARAGRAPH, to: [2, 6, 4] }, { key: 7, type: "node--page", to: [4] })
    expect([yield* users(1), yield* users(2), yield* users(3), yield* users(4)]).toEqual([
      ["4 en"],
      ["4 en"],
      [],
      ["7 en"],
    ])
    const { sources } = yield* pageOf(1, { chain: true })
    expect(sources[0]?.chain?.map(({ label, field }) => `${label} ${field}`)).toEqual([
      "4 en field_to",
      "3 en field_to",
      "2 en field_to",
      "1 en null",
    ])
  }).pipe(run))

test("a reusable block is a source and is passed through, and an inline one is only passed", () =>
  Effect.gen(function* () {
    const block = (reusable: boolean): Spec => ({ key: 3, type: "block_content--a", to: [1], attributes: { reusable } })
    yield* pull(FILE, block(true), PAGE)
    expect([yield* users(1), yield* users(3)]).toEqual([["3 en", "4 en"], ["4 en"]])
    yield* pull(block(false))
    expect([yield* users(1), yield* users(3)]).toEqual([["4 en"], []])
  }).pipe(run))

test("each translation passes through its own language, or else the default one", () =>
  Effect.gen(function* () {
    yield* pull(
      FILE,
      OTHER_FILE,
      MEDIA,
      { ...PARAGRAPH, to: { en: [2], de: [2, 5] } },
      { ...PAGE, to: { en: [3], de: [3] } },
    )
    expect([yield* users(1), yield* users(5)]).toEqual([["4 de", "4 en"], ["4 de"]])
  }).pipe(run))

test.each(["host", "paragraph"])("a past revision keeps its paragraph as it was, when the %s is saved first", (first) =>
  Effect.gen(function* () {
    yield* pull(FILE, OTHER_FILE, MEDIA, PARAGRAPH, PAGE)
    const edits = [
      { ...PAGE, attributes: { edited: true } },
      { ...PARAGRAPH, to: [5] },
    ]
    yield* pull(...(first === "host" ? edits : edits.reverse()))
    expect([yield* users(1), yield* users(5)]).toEqual([["4 en past"], ["4 en"]])
    expect([yield* users(1, { only: "current" }), yield* users(1, { only: "past" })]).toEqual([[], ["4 en past"]])
    expect((yield* pageOf(1, { chain: true })).sources[0]?.chain).toHaveLength(4)
    expect(
      yield* query(`select revision, current from ferry.revision_usage where target_id = ${yield* idOf(1)}`),
    ).toEqual([{ revision: 1, current: false }])
    yield* (yield* newPull(2)).save({ ...PAGE, attributes: { edited: "again" } })
    yield* index()
    expect(yield* users(1)).toEqual([])
  }).pipe(run),
)

test("hosts follow a middle entity that changes, goes and returns, and exactly those affected are announced", () =>
  Effect.gen(function* () {
    yield* pull(FILE, OTHER_FILE, MEDIA, PARAGRAPH, PAGE)
    const [file, media, paragraph, other] = yield* Effect.forEach([1, 2, 3, 5], idOf)
    const tags = Effect.map(takeEvents, (events) => events.flatMap((event) => event.tags))
    yield* takeEvents
    yield* pull({ ...MEDIA, to: [5] })
    expect([yield* users(1), yield* users(5)]).toEqual([[], ["4 en"]])
    expect(yield* tags).toEqual([`media:${media}`, `file:${other}`, `file:${file}`])

    yield* Effect.andThen((yield* newPull()).remove(2), index())
    expect(yield* users(5)).toEqual([])
    expect((yield* takeEvents).flatMap(({ changes }) => changes.map(({ id, change }) => [id, change]))).toEqual([
      [media, "deleted"],
      [paragraph, "relinked"],
    ])
    yield* pull({ ...MEDIA, to: [5] })
    expect(yield* users(5)).toEqual(["4 en"])
    expect(yield* tags).toEqual([`media:${media}`, `file:${other}`, `paragraph:${paragraph}`])
  }).pipe(run))

test("many hosts are worked off in pages, and their usage is read in pages", () =>
  Effect.gen(function* () {
    const count = BATCH_ENTITIES + 100
    const hosts = Array.from({ length: count }, (_, at): Spec => ({
      key: 10 + at,
      type: `node--${"ba"[at % 2]}`,
      to: [2],
    }))
    yield* pull(FILE, OTHER_FILE, MEDIA)
    yield* Effect.andThen((yield* newPull()).save(...hosts), index())
    expect(Math.max(...(yield* takeEvents).map(({ tags }) => tags.length))).toBe(500)

    const rules = yield* rulesOf(NO_CONFIG)
    yield* (yield* newPull()).save({ ...MEDIA, to: [5] })
    yield* exclusively(Effect.andThen(indexChanges(rules), indexQueuedHosts(rules)))
    expect((yield* usageIndexStatus(NO_CONFIG)).backlog).toBe(BATCH_ENTITIES + 1)
    yield* index()
    expect(yield* users(1)).toEqual([])

    const seen: Array<string> = []
    for (let cursor: string | null | undefined; cursor !== null;) {
      const { sources, next } = yield* pageOf(5, { limit: 700, cursor })
      seen.push(...sources.map(({ type, uuid }) => `${type} ${uuid}`))
      cursor = next
    }
    expect(seen).toEqual(hosts.map(({ type, key }) => `${type} ${uuidOf(key)}`).sort())
    expect((yield* pageOf(5, { type: "node--b", limit: 1 })).sources[0]?.type).toBe("node--b")
    const foreign = yield* Effect.flip(pageOf(2, { cursor: (yield* pageOf(5)).next ?? "" }))
    expect(foreign.message).toMatch(/belongs to another query/)
  }).pipe(run))

const withHook = (recordUsage: Processor["hooks"]["recordUsage"]): Config => ({
  processors: [{ name: "own", hooks: { recordUsage } }],
  usage: undefined,
})
const SITE = { url: "http://site.test", apiPrefix: "/jsonapi", languages: { "": "" }, types: {}, channels: null }
const describeSite = execute("update ferry_data.remotes set site = $1", [
  JSON.stringify({ ...SITE, publicFilesPath: null, seenHosts: [], loggedIn: false }),
])

test("a new hook calls for a rebuild, which can be continued and leaves answers meanwhile", () =>
  Effect.gen(function* () {
    yield* pull(FILE, MEDIA, PARAGRAPH, PAGE, { ...PAGE, key: 6 })
    yield* describeSite
    const config = withHook(({ target }) => target.type !== "media--image")
    const rules = yield* rulesOf(config)
    expect(yield* usageIndexStatus(NO_CONFIG)).toEqual({ needsRebuild: false, rebuilding: false, backlog: 0 })
    expect(yield* usageIndexStatus(config)).toMatchObject({ needsRebuild: true })

    expect(yield* rebuildUsage(rules, { pageSize: 4, goOn: () => false })).toMatchObject({ entities: 4, done: false })
    expect(yield* usageIndexStatus(config)).toMatchObject({ rebuilding: true })
    expect([yield* users(1), yield* users(2)]).toEqual([["4 en", "6 en"], ["6 en"]])
    expect(yield* rebuildUsage(rules)).toEqual({ entities: 1, resumed: true, done: true })
    expect([yield* users(1), yield* users(2)]).toEqual([["4 en", "6 en"], []])
    expect(yield* usageIndexStatus(config)).toMatchObject({ needsRebuild: false, rebuilding: false })

    yield* pull({ ...PAGE, key: 7 })
    expect(yield* usageIndexStatus(config), "after an indexer with other settings").toMatchObject({
      needsRebuild: true,
    })
  }).pipe(run))

test("a hook that throws holds nothing up: the usage is recorded and the index is marked", () =>
  Effect.gen(function* () {
    const config = withHook(() => Promise.reject(new Error("no answer")))
    const writer = yield* newPull()
    yield* Effect.all([describeSite, writer.save(FILE), writer.save({ ...PAGE, to: [1] }), index(config)])
    expect(yield* users(1)).toEqual(["4 en"])
    expect(yield* usageIndexStatus(config)).toMatchObject({ needsRebuild: true, backlog: 0 })
  }).pipe(run))

test("wrong settings are named", async () => {
  const error = await run(Effect.flip(rulesOf({ processors: [], usage: { top: ["node", "no such"] } })))
  expect(error.message).toMatch(/^Config file: usage\.top\.1: must be a type/)
})
