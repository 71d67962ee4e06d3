import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { expect, test } from "vitest"
import { entitiesOf, MAX_PAGE_BYTES, visitsOf } from "#store/iterate/entities"
import { type EntityQuery, forEachWhile } from "#store/iterate/pages"
import { lineOf, readRows } from "#store/iterate/rows"
import { execute } from "#database/sql"
import { newPull, type Spec, useStore, uuidOf } from "./content.ts"

const { run } = useStore()

const specs = (...keys: Array<number>): Array<Spec> =>
  keys.map((key) => ({ key, type: key % 2 ? "node--page" : "media--image" }))
const take = (query: EntityQuery, count = Infinity) =>
  Effect.map(Stream.runCollect(Stream.take(entitiesOf(query, String), Math.min(count, 1000))), (all) => [...all])
const keysOf = (entities: ReadonlyArray<{ uuid: string }>): Array<number> =>
  entities.map(({ uuid }) => Number(uuid.slice(-2)))

test.each([
  ["ascending", [1, 2, 3], [4, 6, 7, 8]],
  ["descending", [8, 7, 6], [4, 3, 1]],
] as const)("%s, a cursor visits once each entity that existed at the start and still does", (direction, head, tail) =>
  Effect.gen(function* () {
    const writer = yield* newPull()
    yield* writer.save(...specs(1, 2, 3, 4, 5, 6, 7, 8))
    const first = yield* take({ direction, pageSize: 2 }, 3)
    yield* writer.remove(2, 5)
    yield* writer.save(...specs(9, 10))
    const rest = yield* take({ direction, pageSize: 2, cursor: first.at(-1)?.cursor })
    expect([keysOf(first), keysOf(rest)]).toEqual([head, tail])
    expect(yield* take({ direction, cursor: rest.at(-1)?.cursor })).toEqual([])
  }).pipe(run),
)

test("types select, and a cursor fits only its own query", () =>
  Effect.gen(function* () {
    yield* (yield* newPull()).save(...specs(1, 2, 3, 4))
    const media = yield* take({ types: ["media"] })
    expect([keysOf(media), keysOf(yield* take({ types: ["node--page"] }))]).toEqual([
      [2, 4],
      [1, 3],
    ])
    expect((yield* Effect.flip(take({ cursor: media[0]?.cursor }))).message).toMatch(/belongs to another query/)
    expect((yield* Effect.flip(take({ cursor: "nonsense" }))).message).toMatch(/is not one that Ferry gave out/)
    expect((yield* Effect.flip(take({ pageSize: 0 }))).message).toMatch(/^pageSize:/)
  }).pipe(run))

test("a visit that says stop is the last, though more pages were read with it", () =>
  Effect.gen(function* () {
    const visited: Array<number> = []
    yield* forEachWhile(Stream.make(1, 2, 3), (page) => Effect.sync(() => visited.push(page) < 2))
    expect(visited).toEqual([1, 2])
  }).pipe(run))

test("pages are bounded by bytes, and a larger entity has a page to itself", () =>
  Effect.gen(function* () {
    const sized = [0.4, 0.4, 0.4, 1.5, 0].map((share, key): Spec => ({
      ...{ key, type: "node--page", attributes: { text: "x".repeat(share * MAX_PAGE_BYTES) } },
    }))
    yield* (yield* newPull()).save(...sized)
    expect([...(yield* Stream.runCollect(visitsOf({})))].map((page) => page.length)).toEqual([2, 1, 1, 1])
  }).pipe(run))

test("a line holds the JSON as it was served, and says why a removed target is unresolved", () =>
  Effect.gen(function* () {
    const served = String.raw`{"z":"\u0000\ud800","a":12345678901234567890}`
    const writer = yield* newPull()
    yield* writer.save(...specs(2))
    const [id = 0] = yield* writer.save({ key: 1, type: "node--page", to: [2] })
    yield* execute("update ferry_data.translations set attributes = $1", [served])
    yield* execute("update ferry_data.refs set meta = $1", [served])
    yield* writer.remove(2)
    const reference = `{"field":"field_to","delta":0,"via":"relationship","uuid":"${uuidOf(2)}","id":null,"state":"missing","meta":${served}}`
    expect((yield* readRows([id])).map((row) => lineOf(row, String))).toEqual([
      `{"id":${id},"uuid":"${uuidOf(1)}","type":"node--page","langcode":"en","revision":1,"draft":false,"attributes":${served},"references":[${reference}]}`,
    ])
  }).pipe(run))
