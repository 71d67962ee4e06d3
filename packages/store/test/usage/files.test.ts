import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { expect, test } from "vitest"
import type { Body } from "#store/content/model"
import { collectGarbage } from "#store/files/collect"
import { addFileUsage, removeFileUsage } from "#store/files/own-usage"
import { unusedFiles } from "#store/files/reports"
import { execute, query } from "#database/sql"
import { idOf, index, newPull, pull, type Spec, useStore, uuidOf } from "./content.ts"

const { run } = useStore()

const body = (digit: string): Body => ({ sha256: digit.repeat(64), size: 1 })
const file = (key: number, digit = String(key)): Spec => ({ key, type: "file--file", body: body(digit) })
const term = (...to: Array<number>): Spec => ({ key: 9, type: "taxonomy_term--tags", to })

const counts = Effect.map(
  query<{ count: number; temporary_since: Date | null }>("select * from ferry.file_status order by uuid"),
  (rows) => rows.map(({ count, temporary_since }) => `${count}${temporary_since ? " temporary" : ""}`),
)

const collect = (options: { dryRun?: boolean; graceSeconds?: number } = {}) =>
  Effect.gen(function* () {
    const [files, removed] = [new Array<string>(), new Array<string>()]
    const { stoppedFor } = yield* collectGarbage({
      ...{ dryRun: false, graceSeconds: 0, ...options },
      bodies: { remove: (sha256) => Effect.sync(() => void removed.push(sha256.slice(0, 1))) },
      report: (found) => Effect.sync(() => void files.push(...found.map(({ uuid }) => uuid.slice(-1)))),
    })
    yield* index()
    return { files: files.join(), bodies: removed.join(), stopped: stoppedFor !== null }
  })

const NOTHING = { files: "", bodies: "", stopped: false }

/** Gives the term new references, and keeps none of its past revisions. */
const forget = (...to: Array<number>) =>
  Effect.andThen(
    Effect.flatMap(newPull(1), (writer) => writer.save(term(...to))),
    index(),
  )

test("a file counts once for each entity, and is temporary only while its count has fallen to zero", () =>
  Effect.gen(function* () {
    yield* pull(file(1), file(2), term(1, 1), { key: 8, type: "comment--a", to: { en: [1], de: [1] } })
    expect(yield* counts).toEqual(["2", "0"])
    yield* (yield* newPull()).remove(8)
    yield* pull(term())
    expect(yield* counts).toEqual(["0 temporary", "0"])
    const unused = [...(yield* Stream.runCollect(unusedFiles))].flat()
    expect(unused.map(({ inPastRevisions }) => inPastRevisions)).toEqual([true, false])
    yield* pull(term(1))
    expect(yield* counts).toEqual(["1", "0"])
    yield* Effect.andThen((yield* newPull()).remove(1), index())
    expect(yield* query("select from ferry_data.file_usages")).toEqual([])
  }).pipe(run))

test("another program's usage adds up, and keeps a file", () =>
  Effect.gen(function* () {
    yield* pull(file(1), term(1))
    const usage = { file: uuidOf(1), owner: "shop", type: "product", id: 7 }
    yield* addFileUsage(usage)
    expect(yield* addFileUsage({ ...usage, count: 2 })).toMatchObject({ count: 4 })
    yield* forget()
    expect(yield* collect()).toEqual(NOTHING)
    expect(yield* removeFileUsage(usage)).toMatchObject({ count: 2, temporary: false })
    expect(yield* removeFileUsage({ ...usage, count: 5 })).toMatchObject({ count: 0, temporary: true })
    expect((yield* Effect.flip(addFileUsage({ ...usage, file: uuidOf(9) }))).message).toMatch(/not a file/)
    expect((yield* Effect.flip(addFileUsage({ ...usage, owner: "ferry" }))).message).toMatch(/^owner:/)
  }).pipe(run))

test("gc spares what a kept revision, the grace period, a running pull or an identical file needs", () =>
  Effect.gen(function* () {
    yield* pull(file(1), file(2, "3"), file(3), file(4), term(1, 2, 3))
    const id = yield* idOf(1)
    yield* pull(term(3))
    expect(yield* collect(), "a kept revision").toEqual(NOTHING)
    yield* forget(3, 3)
    expect(yield* collect({ graceSeconds: 3600 }), "the grace period").toEqual(NOTHING)
    yield* execute("update ferry_data.pulls set state = 'running', announced = false")
    expect(yield* collect(), "a running pull").toEqual({ ...NOTHING, stopped: true })
    yield* execute("update ferry_data.pulls set state = 'done'")

    expect(yield* collect({ dryRun: true })).toEqual({ ...NOTHING, files: "1,2" })
    expect(yield* collect()).toEqual({ ...NOTHING, files: "1,2", bodies: "1" })
    expect(yield* collect()).toEqual(NOTHING)
    expect(
      yield* query("select from ferry_data.revisions where entity_id = $1 and file_version is null", [id]),
    ).toHaveLength(1)

    yield* pull(file(1))
    expect(yield* query("select id, sha256 from ferry.files where id = $1", [id])).toEqual([
      { id, sha256: body("1").sha256 },
    ])
    expect(yield* collect(), "a file that has returned").toEqual(NOTHING)
  }).pipe(run))

test("gc takes the body of a pruned file once nothing refers to it", () =>
  Effect.gen(function* () {
    yield* pull(file(1), term(1))
    yield* Effect.andThen((yield* newPull()).remove(1), index())
    expect(yield* collect()).toEqual(NOTHING)
    yield* forget()
    expect(yield* collect()).toEqual({ ...NOTHING, files: "1", bodies: "1" })
  }).pipe(run))
