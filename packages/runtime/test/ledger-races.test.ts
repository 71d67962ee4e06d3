import * as Effect from "effect/Effect"
import * as ManagedRuntime from "effect/ManagedRuntime"
import { afterAll, beforeAll, expect, test } from "vitest"
import { databaseLayer } from "#database/connection"
import { execute, isBadData, query, transaction } from "#database/sql"
import { loadActors } from "#ledger/actors"
import { recordFinishes } from "#ledger/finish"
import { recordPauses } from "#ledger/pause"
import { until } from "../../../test/faults/until.ts"
import { createDatabase, type TestDatabase } from "../../../test/support/servers.ts"

let database: TestDatabase
let runtime: ManagedRuntime.ManagedRuntime<unknown, unknown>
let runId = 0

beforeAll(async () => {
  database = await createDatabase()
  runtime = ManagedRuntime.make(databaseLayer(database.url))
})
afterAll(() => runtime.dispose().then(database.drop))

const sql = { knownId: (uuid: string) => `case when ${uuid} = 'known' then 77 end::bigint`, actorColumns: [] }
const learned = { type: null, label: null, startedAt: 1, fetchedAt: null }
const rows = (text: string) => runtime.runPromise(query(text, [runId]))

/** The queued actors of a new run. */
async function queue(...uuids: Array<string>) {
  const added = query<{ id: number }>(
    "insert into ferry_data.actors (pull_id, uuid, role, state) select $1, unnest($2::text[]), 'selected', 'queued' returning id",
    [++runId, uuids],
  )
  const ids = (await runtime.runPromise(added)).map(({ id }) => id)
  return (await runtime.runPromise(loadActors(ids, sql))).toSorted((a, b) => a.id - b.id)
}

const pause = (...pauses: Array<[actor: object, ...needs: Array<string>]>) =>
  recordPauses(
    pauses.map(([actor, ...needs]) => ({
      ...{ actor, learned },
      dependencies: needs.map((uuid) => ({ uuid, type: null, field: "needs", via: "toy", role: "dependency" })),
    })),
    { runId, worker: "test", byLevel: false, sql },
    [],
  )

const edges = async () =>
  (
    await rows(`select a.uuid || '>' || t.uuid as edge from ferry_data.actors a join ferry_data.edges on actor_id = a.id
      join ferry_data.actors t on t.id = target_id where a.pull_id = $1 order by 1`)
  ).map(({ edge }) => edge)

test("a pause tells new dependencies from those that have reported and those at work", async () => {
  const [a, gone] = await queue("a", "gone", "busy")
  await runtime.runPromise(execute("update ferry_data.actors set state = 'missing' where id = $1", [gone.id]))
  const [paused] = await runtime.runPromise(pause([a, "new", "known", "gone", "busy"]))
  expect(paused).toEqual({
    toStart: [expect.any(Number), expect.any(Number)],
    reports: [
      { kind: "report", uuid: "known", id: 77, state: "resolved" },
      { kind: "report", uuid: "gone", id: null, state: "missing" },
    ],
    atWork: ["busy"],
  })
  expect(await edges()).toEqual(["a>busy", "a>gone", "a>known", "a>new"])
})

test("an actor that has moved on adds nothing, and leaves a shared dependency to the next", async () => {
  const [done, b, c] = await queue("done", "b", "c")
  await runtime.runPromise(execute("update ferry_data.actors set state = 'saved' where id = $1", [done.id]))
  const paused = await runtime.runPromise(pause([done, "shared", "own"], [b, "shared"], [c, "shared"]))
  expect(paused.map((one) => one && one.toStart.length)).toEqual([null, 1, 0])
  expect(await edges()).toEqual(["b>shared", "c>shared"])
  expect(await rows("select from ferry_data.actors where pull_id = $1 and uuid = 'own'")).toEqual([])
})

test("a dependency that another pause is adding gets both edges, one start, and a second look", async () => {
  const [a, b] = await queue("a", "b")
  const isBlocked = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock' and $1 > 0`
  let second: Promise<unknown>
  const first = Effect.tap(pause([a, "shared"]), () => {
    second = runtime.runPromise(pause([b, "shared"]))
    return until("the second pause waits", async () => (await rows(isBlocked)).length > 0)
  })
  expect(await runtime.runPromise(transaction(first))).toEqual([
    { toStart: [expect.any(Number)], reports: [], atWork: [] },
  ])
  expect(await second).toEqual([{ toStart: [], reports: [], atWork: ["shared"] }])
  expect(await edges()).toEqual(["a>shared", "b>shared"])
})

test("a finish writes nothing at all if one of its actors has moved on", async () => {
  const actors = await queue("a", "cancelled")
  await runtime.runPromise(execute("update ferry_data.actors set state = 'skipped' where id = $1", [actors[1].id]))
  const finishes = actors.map((actor) => ({
    ...{ actor, learned, state: "saved", entityId: 1, change: "created", reason: null },
    ...{ ended: true, waited: false, notes: [] },
  }))
  const also = () => "insert into ferry_data.policies values ('a', 'skip')"
  const finish = recordFinishes({ runId, processId: "test", from: ["queued", "paused"] }, finishes, [also])
  expect(isBadData(await runtime.runPromise(Effect.flip(finish)))).toBe(true)
  expect(await rows("select from ferry_data.actors where pull_id = $1 and state = 'saved'")).toEqual([])
  expect(await runtime.runPromise(query("select from ferry_data.policies"))).toEqual([])
})
