import { randomBytes } from "node:crypto"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as ManagedRuntime from "effect/ManagedRuntime"
import { afterAll, beforeAll, expect, test } from "vitest"
import { databaseLayer } from "#database/connection"
import { execute, query } from "#database/sql"
import { insertRun, requireRun, summaryOf } from "#ledger/runs"
import { ownLane } from "#protocol/subjects"
import { EntityFailure, RunFailure } from "#runtime/failures"
import { leadRun } from "#runtime/lead"
import type { Servers } from "#runtime/run-kind"
import { busLayer } from "#runtime/nats/connection"
import { runFinalizer } from "#services/finalizer/finalizer"
import { runWorker } from "#services/worker/worker"
import { createDatabase, startNats } from "../../../test/support/servers.ts"
import { type Graph, toyKind, type ToyOptions } from "./toy-kind.ts"

let runtime: ManagedRuntime.ManagedRuntime<Servers, unknown>
let stopServers: () => Promise<unknown>

beforeAll(async () => {
  const [nats, database] = await Promise.all([startNats(), createDatabase()])
  runtime = ManagedRuntime.make(Layer.merge(databaseLayer(database.url), busLayer({ url: nats.url })))
  stopServers = () => Promise.all([nats.stop(), database.drop()])
  await runtime.runPromise(execute("insert into ferry_data.remotes (name, url, settings) values ('toys', '', '{}')"))
})
afterAll(() => runtime.dispose().then(stopServers))

/** Runs the toy kind from the graph's first thing, with a coordinator, a finalizer and some workers. */
async function play(graph: Graph, options: ToyOptions & { residentLimit?: number; workers?: number } = {}) {
  const toy = toyKind(graph, options)
  const processId = randomBytes(4).toString("hex")
  const host = {
    processId,
    lane: ownLane("toys", processId),
    residentLimit: options.residentLimit ?? 1000,
    kinds: new Map([["toy", toy.kind]]),
  }
  return Effect.gen(function* () {
    const run = yield* insertRun({ kind: "toy", remoteId: 1, options: { dryRun: false, strict: false } }, (id) =>
      execute("insert into ferry_data.actors (pull_id, uuid, role, state) values ($1, $2, 'selected', 'listed')", [
        id,
        Object.keys(graph)[0],
      ]),
    )
    const services = [runFinalizer(host), ...Array.from({ length: options.workers ?? 1 }, () => runWorker(host))]
    yield* Effect.raceFirst(leadRun(host, run), Effect.all(services, { concurrency: "unbounded" }))
    const column = (sql: string) => Effect.map(query(sql, [run.id]), (rows) => rows.flatMap(Object.values))
    return {
      ...toy,
      summary: summaryOf(yield* requireRun(run.name)),
      phases: yield* column("select phase from ferry_data.phases where pull_id = $1 order by at"),
      notes: yield* column("select message from ferry_data.notes where pull_id = $1 order by message"),
      parked: yield* column("select uuid from ferry_data.actors where pull_id = $1 and parked_at is not null"),
    }
  }).pipe(runtime.runPromise)
}

const chain = (length: number): Graph =>
  Object.fromEntries(Array.from({ length }, (_, at) => [`n${at}`, at + 1 < length ? [`n${at + 1}`] : []]))

test("each thing is saved once, after what it needs and with those IDs", async () => {
  const { saves, summary, phases, seen } = await play({ top: ["left", "right"], left: ["right"], right: [] })
  expect(saves).toEqual([
    { name: "right", draft: false, links: {} },
    { name: "left", draft: false, links: { right: 100 } },
    { name: "top", draft: false, links: { right: 100, left: 101 } },
  ])
  expect(summary).toMatchObject({ toy: expect.any(String), state: "done", created: 3, drafts: 0, open: 0 })
  expect(phases).toEqual(["importing"])
  expect(seen).toEqual({ closed: 1, savesInTransaction: 0, commitsOutsideTransaction: 0 })
})

test("a cycle costs one draft, which the finalizer saves again with every ID", async () => {
  const { saves, ids, summary, phases } = await play({ outside: ["a"], a: ["b"], b: ["c"], c: ["a"] })
  const [draft] = saves
  expect(draft).toMatchObject({ name: expect.stringMatching(/^[abc]$/), draft: true, links: {} })
  const next = { a: "b", b: "c", c: "a" }[draft.name]
  expect(saves.at(-1)).toEqual({ name: draft.name, draft: false, links: { [next]: ids.get(next) } })
  expect(saves).toHaveLength(5)
  expect(summary).toMatchObject({ state: "done", created: 4, updated: 0, drafts: 1 })
  expect(phases).toEqual(["importing", "breaking", "finalizing"])
})

test("a thing that needs itself is a cycle", async () => {
  expect((await play({ a: ["a"] })).saves).toEqual([
    { name: "a", draft: true, links: {} },
    { name: "a", draft: false, links: { a: 100 } },
  ])
})

test("an ID that is known already keeps nobody waiting, so its cycle needs no draft", async () => {
  const { saves, summary } = await play({ a: ["b"], b: ["a"] }, { known: { b: 7 } })
  expect(saves).toEqual([
    { name: "a", draft: false, links: { b: 7 } },
    { name: "b", draft: false, links: { a: 101 } },
  ])
  expect(summary).toMatchObject({ created: 1, updated: 1, drafts: 0 })
})

test("a missing, a failed and a crashing dependency each fail alone, and report why", async () => {
  const beforeSave = (name: string) =>
    name === "bad" ? new EntityFailure({ message: "Refused" }) : name === "bug" ? Effect.dieMessage("Bug") : Effect.void
  const { saves, summary, notes } = await play({ a: ["gone", "bad", "bug"], bad: [], bug: [] }, { beforeSave })
  expect(saves).toEqual([{ name: "a", draft: false, links: { gone: "missing", bad: "failed", bug: "failed" } }])
  expect(summary).toMatchObject({ state: "done", created: 1, failed: 2, warnings: 1 })
  expect(notes).toEqual(["Bug", "No such thing", "Refused"])
})

test("a failure of the run stops it, leaves no actor open, and still runs the closing phases", async () => {
  const { saves, summary, seen } = await play(chain(3), { beforeSave: () => new RunFailure({ message: "Locked out" }) })
  expect(saves).toEqual([])
  expect(summary).toMatchObject({ state: "failed", error: "Locked out", entities: 3, open: 0 })
  expect(seen.closed).toBe(1)
})

test("parked actors are revived by their last report", async () => {
  const { saves, parked } = await play(chain(12), { residentLimit: 1 })
  expect(saves.map(({ name }) => name)).toEqual(Object.keys(chain(12)).reverse())
  expect(parked.length).toBeGreaterThanOrEqual(9)
})

test("a report that reaches another worker than the paused fiber still ends the wait", async () => {
  const { saves, ids, summary } = await play(chain(30), { workers: 3 })
  expect(summary).toMatchObject({ state: "done", created: 30, open: 0 })
  for (const { name, links } of saves)
    expect(links).toEqual(Object.fromEntries(chain(30)[name].map((next) => [next, ids.get(next)])))
})

test("the step after a save runs once a draft is complete, and its failure is a note", async () => {
  const after: Array<string> = []
  const afterSave = (name: string) => (after.push(name), new EntityFailure({ message: `After ${name}` }))
  const { summary, notes } = await play({ a: ["b"], b: ["a"] }, { afterSave })
  expect(after.sort()).toEqual(["a", "b"])
  expect(notes).toEqual(["After a", "After b"])
  expect(summary).toMatchObject({ state: "done", created: 2, failed: 2 })
})
