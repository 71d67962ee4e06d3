import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Exporter, Outcome, PastSpan } from "./exporter.ts"

const BATCH = 250
const MAX_WAITING = 20_000
const GATHER = "200 millis"
const PROBE_EVERY = "2 seconds"
/** The longest that the exit waits for one batch. After that, it and all later ones are dropped. */
const EXIT_WAIT_MS = 1500

function warningOf(outcome: Outcome): string | null {
  if (outcome === "sent") return null
  return outcome === "unreachable"
    ? "The trace collector does not answer. Imports go on without it. Check OTEL_EXPORTER_OTLP_ENDPOINT."
    : `The trace collector refuses spans with HTTP ${outcome}. Check the OTEL_EXPORTER_OTLP_* variables.`
}

/**
 * A queue of items that a background fiber turns into spans and sends in batches. While the collector is unreachable,
 * no spans are built and the exit does not wait; an empty request probes whether it is back.
 */
export const makeOutbox = Effect.fnUntraced(function* <Item, E, R>(
  send: Exporter["send"],
  spansOf: (items: ReadonlyArray<Item>) => Effect.Effect<ReadonlyArray<PastSpan>, E, R>,
): Effect.fn.Return<(item: Item, hasPriority?: boolean) => void, never, R | Scope> {
  const clock = yield* Effect.clock
  const waiting: Array<Item> = []
  const flushNow = yield* Effect.makeLatch()
  let answers = false
  let busySince: number | null = null
  let warning: string | null = null
  let dropped = 0

  const warnOfDrops = Effect.suspend(() => {
    const count = dropped
    dropped = 0
    return count === 0 ? Effect.void : Effect.logWarning(`Traces have gaps: ${count} spans were not sent in time.`)
  })

  const deliver = (spans: ReadonlyArray<PastSpan>): Effect.Effect<void> =>
    Effect.flatMap(
      Effect.promise(() => send(spans)),
      (outcome) => {
        answers = outcome !== "unreachable"
        // A collector is free to refuse a request with no spans.
        if (answers && spans.length === 0) return Effect.void
        const before = warning
        warning = warningOf(outcome)
        return warning === null || warning === before ? Effect.void : Effect.logWarning(warning)
      },
    )

  const sendBatch = Effect.gen(function* () {
    const batch = waiting.splice(0, BATCH)
    busySince = clock.unsafeCurrentTimeMillis()
    const spans = yield* spansOf(batch)
    if (spans.length > 0) yield* deliver(spans)
    if (!answers) waiting.unshift(...batch)
  }).pipe(
    Effect.catchAllCause((cause) => Effect.logDebug("Spans were dropped", cause)),
    Effect.map(() => void (busySince = null)),
  )

  yield* Effect.gen(function* () {
    if (!answers) yield* deliver([])
    if (!answers) return yield* Effect.sleep(PROBE_EVERY)
    if (waiting.length < BATCH) yield* Effect.timeoutOption(flushNow.await, GATHER)
    yield* waiting.length > 0 ? sendBatch : Effect.andThen(warnOfDrops, flushNow.close)
  }).pipe(Effect.forever, Effect.interruptible, Effect.forkScoped)

  const isWorthWaiting = (): boolean =>
    answers && (busySince === null ? waiting.length > 0 : clock.unsafeCurrentTimeMillis() - busySince < EXIT_WAIT_MS)
  // An unreachable collector has been warned of already.
  const giveUp = Effect.suspend(() => {
    dropped += waiting.length
    return answers ? warnOfDrops : Effect.void
  })
  yield* Effect.addFinalizer(() =>
    Effect.gen(function* () {
      while (isWorthWaiting()) yield* Effect.andThen(flushNow.open, Effect.sleep("5 millis"))
    }).pipe(Effect.interruptible, Effect.timeoutOption("5 seconds"), Effect.andThen(giveUp)),
  )
  return (item, hasPriority = false) => {
    if (waiting.length < MAX_WAITING * (hasPriority ? 2 : 1)) waiting.push(item)
    else dropped++
  }
})
