import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { expect, test } from "vitest"
import { makeBatcher } from "#runtime/batcher"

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
