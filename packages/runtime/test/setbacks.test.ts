import { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Logger from "effect/Logger"
import * as TestClock from "effect/TestClock"
import * as TestContext from "effect/TestContext"
import { expect, test } from "vitest"
import { keepDoing } from "#runtime/setbacks"

const refusal = (code: string, message: string) => new SqlError({ cause: Object.assign(new Error(message), { code }) })

/** Runs a loop for a simulated minute. `fault` gives the error of each try, if it has one. */
function aMinuteOf(fault: (tries: number) => SqlError | undefined) {
  const said: Array<string> = []
  const logger = Logger.make(({ logLevel, message }) => said.push(`${logLevel.label} ${String(message)}`))
  let tries = 0
  return Effect.gen(function* () {
    const work = Effect.suspend(() => fault(tries++) ?? Effect.void)
    const loop = yield* Effect.fork(Effect.flip(keepDoing("renew", work, "1 second")))
    yield* TestClock.adjust("1 minute")
    const ended = (yield* Fiber.poll(loop))._tag === "Some" ? (yield* Fiber.join(loop)).message : null
    return { said, tries, ended }
  }).pipe(Effect.provide([TestContext.TestContext, Logger.replace(Logger.defaultLogger, logger)]), Effect.runPromise)
}

test("a permanent error is said once, and ends the loop with its cause", async () => {
  expect(await aMinuteOf(() => refusal("42501", "permission denied for table shards"))).toEqual({
    said: ["WARN Still trying to renew"],
    tries: 11,
    ended: "Cannot renew: permission denied for table shards. Check PostgreSQL and the role's rights.",
  })
})

test("an outage is ridden out, and said once if it lasts", async () => {
  const full = refusal("53100", "disk full")
  expect(await aMinuteOf(() => full)).toEqual({ said: ["WARN Still trying to renew"], tries: 61, ended: null })
  expect(await aMinuteOf((tries) => (tries % 2 ? full : undefined))).toEqual({ said: [], tries: 61, ended: null })
})

test("an error that comes and goes is not taken for permanent", async () => {
  const { ended, said } = await aMinuteOf((tries) => (tries % 8 ? refusal("XX000", "odd") : undefined))
  expect([ended, said.length]).toEqual([null, 1])
})
