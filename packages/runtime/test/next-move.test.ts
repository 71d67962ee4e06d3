import * as Effect from "effect/Effect"
import * as TestClock from "effect/TestClock"
import * as TestContext from "effect/TestContext"
import { expect, test } from "vitest"
import { makeWatchdog, nextMove } from "#runtime/next-move"

const IDLE = { listedDepth: null, queuedDepth: null, queued: 0, hasPaused: false, hasDrafts: false, hasClosing: false }
const FRESH = { starts: 0, brokeCycles: false, orderedFinalizing: false }
const queued = (count: number) => ({ listedDepth: 0, queuedDepth: 0, queued: count })

test.each([
  ["nothing is open", {}, {}, "done"],
  ["hooks are still due", { hasClosing: true }, {}, "wait"],
  ["the first window is small", { listedDepth: 0 }, {}, 100],
  ["the first window has found no dependency yet", queued(100), { starts: 1 }, "wait"],
  ["the first window has begun to pause", { ...queued(100), hasPaused: true }, { starts: 1 }, 500],
  ["the window is a quarter empty", queued(450), { starts: 2 }, 150],
  ["the window is nearly full", queued(451), { starts: 2 }, "wait"],
  ["the level above is still at work", { ...queued(1), listedDepth: 1 }, { starts: 2 }, "wait"],
  ["a queued actor may still add edges", { queuedDepth: 0, queued: 1, hasPaused: true }, { starts: 2 }, "wait"],
  ["every open actor is paused", { hasPaused: true }, {}, "break"],
  ["cycles are broken already", { hasPaused: true, hasDrafts: true }, { brokeCycles: true }, "wait"],
  ["only drafts are left", { hasDrafts: true }, { brokeCycles: true }, "finalize"],
  ["the drafts are handed over", { hasDrafts: true }, { orderedFinalizing: true }, "wait"],
])("the next move where %s", (_, work, made, move) => {
  expect(nextMove({ ...IDLE, ...work }, { ...FRESH, ...made })).toBe(move)
})

/** What the watchdog says at each look, given as the milliseconds since the last one and the actors queued. */
function verdicts(queueIsEmpty: Effect.Effect<boolean, unknown>, looks: Array<[number, number]>) {
  const watchdog = makeWatchdog(queueIsEmpty)
  return Effect.forEach(looks, ([ms, count]) =>
    Effect.andThen(TestClock.adjust(ms), watchdog({ ...IDLE, queued: count })),
  ).pipe(Effect.provide(TestContext.TestContext), Effect.runPromise)
}

test("a run that stands still with an empty queue is woken, at most once a second", async () => {
  const looks = [
    [0, 5],
    [999, 5],
    [1, 5],
    [5000, 4],
    [0, 4],
  ]
  expect(await verdicts(Effect.succeed(true), looks)).toEqual([true, false, true, false, true])
})

test.each([Effect.succeed(false), Effect.fail("NATS is away")])(
  "otherwise it is woken after 30 s, then after twice that",
  async (queueIsEmpty) => {
    const looks = [
      [0, 5],
      [30_000, 5],
      [1, 5],
      [60_000, 5],
      [1, 5],
    ]
    expect(await verdicts(queueIsEmpty, looks)).toEqual([false, false, true, false, true])
  },
)
