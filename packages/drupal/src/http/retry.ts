import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Random from "effect/Random"
import type * as Scope from "effect/Scope"
import type { Signal } from "./adaptive.ts"
import { delayMs, NONE_SPENT, spend } from "./backoff.ts"
import type { RequestLog } from "./body.ts"
import type { Limiter, RequestKind } from "./limiter.ts"
import { type Attempt, type SharedSlot, SourceError } from "./transport.ts"
import type { Send } from "./wire.ts"

export interface Retrying {
  /** The remote's, for the log. */
  readonly host: string
  readonly limiter: Limiter
  readonly sharedSlot: SharedSlot
  readonly wire: (logs: Array<RequestLog>) => Send
  readonly observers: ReadonlyArray<(attempt: Attempt) => void>
}

function passingFault(exit: Exit.Exit<unknown, unknown>): SourceError | undefined {
  if (Exit.isSuccess(exit) || Cause.isDie(exit.cause)) return undefined
  const failure = Cause.failureOption(exit.cause)
  return failure._tag === "Some" && failure.value instanceof SourceError && failure.value.passing === true
    ? failure.value
    : undefined
}

const isOverload = (fault: SourceError): boolean =>
  fault.reason === "timeout" || fault.status === 429 || fault.status === 503 || fault.status === 504

function signalOf(epoch: number, last: RequestLog | undefined, endedAtMs: number): Signal {
  // The time of a POST follows from what it sent, and not from the size of its answer.
  if (last?.kind !== "json" || last.status !== 200 || last.isPost) return { kind: "served", epoch }
  return { kind: "timed", epoch, durationMs: endedAtMs - last.startedAtMs, bytes: last.bytes }
}

/** The requests of one try follow each other, so each ends where the next starts. */
const attemptsOf = (logs: ReadonlyArray<RequestLog>, endedAtMs: number, retried?: SourceError): Array<Attempt> =>
  logs.map(({ startedAtMs, isPost, ...log }, i) => ({
    ...log,
    durationMs: (logs[i + 1]?.startedAtMs ?? endedAtMs) - startedAtMs,
    ...(retried !== undefined && i === logs.length - 1 ? { retryBecause: retried.message } : {}),
  }))

/** Runs `once` in a slot until it has met no passing fault or the retries are spent. No slot is held in between. */
export const withRetries = Effect.fnUntraced(function* <A, E>(
  { host, limiter, sharedSlot, wire, observers }: Retrying,
  kind: RequestKind,
  retries: number,
  once: (send: Send) => Effect.Effect<A, E | SourceError, Scope.Scope>,
): Effect.fn.Return<A, E | SourceError> {
  const clock = yield* Effect.clock

  /** One try. It reports to the limiter before it frees its slot, or the next request would miss a Retry-After. */
  const oneTry = Effect.gen(function* () {
    // A pause can begin while we wait for the shared slot.
    if (limiter.isPaused()) return null
    const epoch = limiter.epoch()
    const logs: Array<RequestLog> = []
    const exit = yield* Effect.exit(Effect.scoped(once(wire(logs))))
    const endedAtMs = clock.unsafeCurrentTimeMillis()
    const fault = passingFault(exit)
    if (Exit.isSuccess(exit)) limiter.report(signalOf(epoch, logs.at(-1), endedAtMs))
    else if (fault !== undefined && isOverload(fault)) limiter.report({ kind: "overload", epoch })
    if (fault?.retryAfterMs) {
      const seconds = Math.ceil(fault.retryAfterMs / 1000)
      if (!limiter.isPaused())
        yield* Effect.logWarning(`Waiting ${seconds} s, as ${host} asks (${fault.status} with Retry-After).`)
      yield* limiter.pause(fault.retryAfterMs)
    }
    return { exit, fault, logs, endedAtMs }
  })

  for (let spent = NONE_SPENT; ;) {
    const tried = yield* limiter.withSlot(kind, sharedSlot(oneTry))
    if (tried === null) continue
    const { exit, fault, logs, endedAtMs } = tried
    const last = logs.at(-1)
    const madeProgress = last?.status === 206 && last.bytes > 0
    const next = fault === undefined ? null : spend(spent, retries, fault, madeProgress)
    for (const attempt of attemptsOf(logs, endedAtMs, next === null ? undefined : fault)) {
      for (const observer of observers) observer(attempt)
    }
    if (fault === undefined) return yield* exit
    if (next === null) {
      const { reason, status, message, brokeOff } = fault
      return yield* new SourceError({ reason, message, brokeOff, ...(status === undefined ? {} : { status }) })
    }
    yield* Effect.sleep(delayMs(madeProgress ? 0 : spent.retries, yield* Random.next))
    spent = next
  }
})
