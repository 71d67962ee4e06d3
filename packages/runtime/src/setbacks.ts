import { SqlError } from "@effect/sql/SqlError"
import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import type { DurationInput } from "effect/Duration"
import * as Effect from "effect/Effect"
import { isOutage, reasonOf } from "#database/sql"
import { FerryError, messageOf } from "#protocol/errors"
import { BusError } from "./nats/connection.ts"

export const isServerAway = (error: unknown): boolean => isOutage(error) || error instanceof BusError
export const describe = (error: unknown): string => (error instanceof SqlError ? reasonOf(error) : messageOf(error))

/** An outage is said once it has lasted this long. */
const QUIET_MS = 2000
const SAY_AGAIN_MS = 5 * 60_000
/** Any other error counts as permanent after this many tries in a row, over this long. */
const PERMANENT = { tries: 5, ms: 10_000 }
/** Another process may finish what failed here, which is then never forgotten otherwise. */
const MAX_REMEMBERED = 10_000

/** One try at something that is tried until it works. False: try again. Fails once its error proves permanent. */
export type Attempt = <R>(
  work: Effect.Effect<unknown, unknown, R>,
  key?: number | string,
) => Effect.Effect<boolean, FerryError, R>

/** Watches the tries at one task, such as `index the changes`, and warns of each cause once. Keys count apart. */
export function attemptsTo(task: string): Attempt {
  const failing = new Map<number | string, { since: number; tries: number; isAway: boolean }>()
  const saidAt = new Map<string, number>()

  const note = Effect.fnUntraced(function* (
    cause: Cause.Cause<unknown>,
    key: number | string,
  ): Effect.fn.Return<boolean, FerryError> {
    if (Cause.isInterruptedOnly(cause)) return yield* Effect.interrupt
    const [error, now] = [Cause.squash(cause), yield* Clock.currentTimeMillis]
    const [reason, isAway, before] = [describe(error), isServerAway(error), failing.get(key)]
    for (const memory of [failing, saidAt]) if (memory.size > MAX_REMEMBERED) memory.clear()
    const { since, tries } = before?.isAway === isAway ? before : { since: now, tries: 0 }
    failing.set(key, { since, tries: tries + 1, isAway })
    if (!isAway && tries + 1 >= PERMANENT.tries && now - since >= PERMANENT.ms) {
      const next =
        error instanceof SqlError ? "Check PostgreSQL and the role's rights." : "For more, set FERRY_LOG_LEVEL=debug."
      return yield* new FerryError({ message: `Cannot ${task}: ${reason.replace(/\.$/, "")}. ${next}` })
    }
    if ((!isAway || now - since >= QUIET_MS) && now - (saidAt.get(reason) ?? -Infinity) >= SAY_AGAIN_MS) {
      saidAt.set(reason, now)
      yield* Effect.logWarning(`Still trying to ${task}`, cause)
    }
    return false
  })

  return (work, key = "") =>
    Effect.matchCauseEffect(work, {
      onSuccess: () => Effect.sync(() => (failing.delete(key), true)),
      onFailure: (cause) => note(cause, key),
    })
}

/** Does a service's recurring work, through any outage, until it meets a permanent error. */
export const keepDoing = <R>(
  task: string,
  work: Effect.Effect<unknown, unknown, R>,
  rest: DurationInput,
): Effect.Effect<never, FerryError, R> =>
  Effect.suspend(() => Effect.forever(Effect.andThen(attemptsTo(task)(work), Effect.sleep(rest))))
