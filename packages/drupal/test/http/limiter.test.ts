import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as TestClock from "effect/TestClock"
import * as TestContext from "effect/TestContext"
import { expect, it } from "vitest"
import { type RequestKind, makeLimiter } from "../../src/http/limiter.ts"

const settle = TestClock.adjust(0)

/** Requests are named by kind and number, such as `file2`, and run until they are told to end. */
const makeBench = (ceiling: number) =>
  Effect.map(makeLimiter(ceiling), (limiter) => {
    const started: Array<string> = []
    const fibers = new Map<string, Fiber.Fiber<void>>()
    const request = (name: string) =>
      limiter.withSlot(
        name.replace(/\d+/, "") as RequestKind,
        Effect.sync(() => started.push(name)).pipe(
          Effect.zipRight(Effect.flatMap(Deferred.make<void>(), Deferred.await)),
        ),
      )
    const ask = (...names: Array<string>) =>
      Effect.forEach(names, (name) =>
        Effect.tap(Effect.forkScoped(request(name)), (f) => void fibers.set(name, f)),
      ).pipe(Effect.zipRight(settle))
    const end = (name: string) => Effect.zipRight(Fiber.interrupt(fibers.get(name) ?? Fiber.void), settle)
    return { limiter, started, ask, end }
  })

type Bench = Effect.Effect.Success<ReturnType<typeof makeBench>>

const test = (name: string, ceiling: number, body: (bench: Bench) => ReturnType<Bench["ask"]>) =>
  it(name, () =>
    Effect.flatMap(makeBench(ceiling), body).pipe(
      Effect.scoped,
      Effect.provide(TestContext.TestContext),
      Effect.runPromise,
    ),
  )

test("serves in order, and skips a waiter that left", 2, ({ ask, end, started }) =>
  Effect.gen(function* () {
    yield* ask("api1", "api2", "api3", "api4", "api5")
    yield* end("api3")
    expect(started).toEqual(["api1", "api2"])
    yield* end("api2")
    expect(started).toEqual(["api1", "api2", "api4"])
  }),
)

test("keeps a slot from downloads", 4, ({ ask, started }) =>
  Effect.gen(function* () {
    yield* ask("file1", "file2", "file3", "file4", "api1")
    expect(started).toEqual(["file1", "file2", "file3", "api1"])
  }),
)

test("lets a download past a long queue of API requests", 2, ({ ask, end, started }) =>
  Effect.gen(function* () {
    yield* ask("api1", "api2", "api3", "api4", "file1")
    yield* end("api1")
    expect(started.at(-1)).toBe("file1")
  }),
)

test("takes turns on a single slot", 1, ({ ask, end, started }) =>
  Effect.gen(function* () {
    yield* ask("file1", "file2", "file3", "api1", "api2")
    for (let i = 0; i < 4; i++) yield* end(started.at(-1) ?? "")
    expect(started).toEqual(["file1", "api1", "file2", "api2", "file3"])
  }),
)

test("starts nothing until the longest pause is over", 2, ({ limiter, ask, started }) =>
  Effect.gen(function* () {
    yield* limiter.pause(5000)
    yield* limiter.pause(1000)
    yield* ask("api1", "file1")
    yield* TestClock.adjust(4999)
    expect(started).toEqual([])
    yield* Effect.zipRight(TestClock.adjust(1), settle)
    expect(started).toEqual(["api1", "file1"])
  }),
)

test("follows the limit down and up", 2, ({ limiter, ask, started }) =>
  Effect.gen(function* () {
    limiter.report({ kind: "overload", epoch: limiter.epoch() })
    yield* ask("api1", "api2")
    expect(started).toEqual(["api1"])
    limiter.report({ kind: "served", epoch: limiter.epoch() })
    yield* settle
    expect(started).toEqual(["api1", "api2"])
  }),
)
