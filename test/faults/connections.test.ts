import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as TestClock from "effect/TestClock"
import * as TestContext from "effect/TestContext"
import { expect, test } from "vitest"
import { Bus, busLayer, busStaysAway, call } from "#runtime/nats/connection"
import { databaseLayer } from "#database/connection"
import { holdRun, releaseRun, renewRun } from "#ledger/leases"
import { execute, queryOne } from "#database/sql"
import { createDatabase, startNats } from "../support/servers.ts"

test.concurrent("a coordinator does not get back a pull that another has held", async ({ onTestFinished }) => {
  const database = await createDatabase()
  onTestFinished(database.drop)
  const story = Effect.gen(function* () {
    const pull = yield* queryOne<{ id: number }>(
      `with remote as (insert into ferry_data.remotes (name, url, settings) values ('r', '', '{}') returning id)
       insert into ferry_data.pulls (name, remote_id, options) select 'p', id, '{}' from remote returning id`,
    )
    const id = pull?.id ?? 0
    const lapse = execute("update ferry_data.pulls set held_until = now() - interval '1 second'")
    yield* Effect.andThen(holdRun(id, { holder: "frozen", lane: "a" }), lapse)
    const whileAlone = yield* renewRun(id, "frozen")
    yield* Effect.all([lapse, holdRun(id, { holder: "other", lane: "a" }), releaseRun(id, "other")])
    return [whileAlone, yield* renewRun(id, "frozen")]
  })
  expect(await Effect.runPromise(Effect.provide(story, databaseLayer(database.url)))).toEqual([true, false])
})

test.concurrent("NATS counts as gone for good only after a whole wait without it", async ({ onTestFinished }) => {
  const nats = await startNats()
  onTestFinished(nats.stop)
  const story = Effect.gen(function* () {
    const { lost } = yield* Bus
    const waiting = yield* Effect.fork(busStaysAway(60))
    yield* TestClock.adjust("100 seconds")
    yield* Effect.andThen(Effect.promise(nats.halt), Effect.flip(lost))
    expect(yield* Effect.flip(call(({ client }) => client.flush()))).toMatchObject({ _tag: "BusError" })
    yield* TestClock.adjust("50 seconds")
    expect(yield* Fiber.poll(waiting)).toMatchObject({ _tag: "None" })
    yield* TestClock.adjust("10 seconds")
    yield* Fiber.join(waiting)
  })
  await Effect.runPromise(
    story.pipe(Effect.provide(TestContext.TestContext), Effect.provide(busLayer({ url: nats.url }))),
  )
})
