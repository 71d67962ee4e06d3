import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as TestClock from "effect/TestClock"
import * as TestContext from "effect/TestContext"
import { expect, test } from "vitest"
import { type BatcherOptions, makeBatcher } from "#runtime/batcher"

test("a partial batch leaves beside a slow one, once there is room", () =>
  Effect.gen(function* () {
    const [began, mayEnd] = [yield* Deferred.make<void>(), yield* Deferred.make<void>()]
    let askedForRoom = 0
    const double = yield* makeBatcher({
      size: 50,
      concurrency: 4,
      hasRoom: () => ++askedForRoom > 2,
      run: (inputs: ReadonlyArray<number>) =>
        Effect.as(
          inputs.includes(1) ? Effect.andThen(Deferred.succeed(began, undefined), mayEnd) : Effect.void,
          inputs.map((input) => input * 2),
        ),
    })
    const slow = yield* Effect.fork(double(1))
    yield* began
    expect(yield* Effect.forEach([2, 3], double, { concurrency: 2 })).toEqual([4, 6])
    expect(askedForRoom).toBe(3)
    yield* Deferred.succeed(mayEnd, undefined)
    expect(yield* Fiber.join(slow)).toBe(2)
  }).pipe(Effect.scoped, Effect.runPromise))

/** A batcher that doubles numbers, and the batches that it ran. */
const doubler = (options: Partial<BatcherOptions<number, number, string, never>> = {}) => {
  const batches: Array<ReadonlyArray<number>> = []
  const run = (inputs: ReadonlyArray<number>) => {
    batches.push(inputs)
    return inputs.includes(13) ? Effect.fail("unlucky") : Effect.succeed(inputs.map((input) => input * 2))
  }
  return Effect.map(makeBatcher({ size: 4, concurrency: 1, run, ...options }), (double) => ({
    batches,
    double,
    all: (inputs: Array<number>) =>
      Effect.forEach(inputs, (n) => Effect.merge(double(n)), { concurrency: "unbounded" }),
  }))
}

const scenario = (name: string, body: () => Generator) =>
  test(name, () => Effect.gen(body).pipe(Effect.scoped, Effect.provide(TestContext.TestContext), Effect.runPromise))

scenario("requests are merged up to the size, and each gets its own answer", function* () {
  const { all, batches, double } = yield* doubler()
  expect(yield* all([1, 2, 3, 4, 5, 6])).toEqual([2, 4, 6, 8, 10, 12])
  expect(batches).toEqual([
    [1, 2, 3, 4],
    [5, 6],
  ])
  expect(double.isBusy()).toBe(false)
})

scenario("a batch is full at 4 MB too", function* () {
  const { all, batches } = yield* doubler({ bytes: (input) => input * 1_000_000 })
  yield* all([1, 3, 9, 2])
  expect(batches).toEqual([[1, 3], [9], [2]])
})

scenario("an error fails the whole batch, unless one input may be to blame", function* () {
  expect(yield* (yield* doubler()).all([1, 13])).toEqual(["unlucky", "unlucky"])
  expect(yield* (yield* doubler({ isolate: () => true })).all([1, 2, 13, 4])).toEqual([2, 4, "unlucky", 8])
})

scenario("a partial batch is held for more inputs, but no longer than 250 ms", function* () {
  const isHeld = yield* Deferred.make<void>()
  const { double, batches } = yield* doubler({ hold: () => (Deferred.unsafeDone(isHeld, Effect.void), true) })
  const first = yield* Effect.fork(double(1))
  yield* isHeld
  const second = yield* Effect.fork(double(2))
  yield* TestClock.adjust(248)
  expect(batches).toEqual([])
  yield* TestClock.adjust(2)
  expect(yield* Fiber.joinAll([first, second])).toEqual([2, 4])
  expect(batches).toEqual([[1, 2]])
})

scenario("a request to a closed batcher is interrupted, and does not hang", function* () {
  const { double } = yield* Effect.scoped(doubler())
  expect(Exit.isInterrupted(yield* Effect.exit(double(1)))).toBe(true)
})
