import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberSet from "effect/FiberSet"
import type { Scope } from "effect/Scope"

export interface BatcherOptions<I, O, E, R> {
  readonly size: number
  /** Full batches that may run at once. A partial one leaves only when none runs. */
  readonly concurrency: number
  /** Answers each input, in order. */
  readonly run: (inputs: ReadonlyArray<I>) => Effect.Effect<ReadonlyArray<O>, E, R>
  /** Roughly the bytes that an input brings. A batch is full at `MAX_BATCH_BYTES` too. */
  readonly bytes?: ((input: I) => number) | undefined
  /** Whether one input may be to blame, so that the batch is halved until it fails alone. Defects always are. */
  readonly isolate?: (error: E) => boolean
  /** While true, a partial batch waits up to `MAX_HOLD_MS` for more inputs. */
  readonly hold?: () => boolean
  /** While true, a partial batch that has waited that long leaves beside the running ones. */
  readonly hasRoom?: () => boolean
}

export interface Batcher<I, O, E> {
  (input: I): Effect.Effect<O, E>
  readonly isBusy: () => boolean
}

const MAX_BATCH_BYTES = 4_000_000
const MAX_HOLD_MS = 250

interface Waiting<I, O, E> {
  readonly input: I
  readonly resume: (result: Effect.Effect<O, E>) => void
}

/** Merges single requests from any number of fibers. A batch leaves when the previous one returns, not on a timer. */
export const makeBatcher = Effect.fnUntraced(function* <I, O, E, R>(
  options: BatcherOptions<I, O, E, R>,
): Effect.fn.Return<Batcher<I, O, E>, never, R | Scope> {
  const fork = yield* FiberSet.makeRuntime<R>()
  const clock = yield* Effect.clock
  const queue: Array<Waiting<I, O, E>> = []
  let [running, scheduled, closed] = [0, false, false]
  let heldSince: number | null = null
  yield* Effect.addFinalizer(() =>
    Effect.sync(() => {
      closed = true
      for (const { resume } of queue.splice(0)) resume(Effect.interrupt)
    }),
  )

  const mayIsolate = (cause: Cause.Cause<E>): boolean =>
    Cause.isDie(cause) || (Cause.isFailType(cause) && options.isolate?.(cause.error) === true)

  const serve = (batch: ReadonlyArray<Waiting<I, O, E>>): Effect.Effect<void, never, R> =>
    Effect.suspend(() => options.run(batch.map(({ input }) => input))).pipe(
      Effect.exit,
      Effect.flatMap((exit) => {
        if (Exit.isFailure(exit) && batch.length > 1 && mayIsolate(exit.cause))
          return Effect.andThen(serve(batch.slice(0, batch.length >> 1)), serve(batch.slice(batch.length >> 1)))
        batch.forEach(({ resume }, at) => resume(Exit.map(exit, (outputs) => outputs[at] as O)))
        return Effect.void
      }),
    )

  /** How many inputs fill a batch, or undefined if there are too few. */
  function fullLength(): number | undefined {
    let bytes = 0
    for (let at = 0; options.bytes && at < Math.min(queue.length, options.size); at++)
      if ((bytes += options.bytes((queue[at] as Waiting<I, O, E>).input)) >= MAX_BATCH_BYTES) return at + 1
    return queue.length >= options.size ? options.size : undefined
  }

  function isHeld(): boolean {
    if (running === 0 && !options.hold?.()) return false
    const now = clock.unsafeCurrentTimeMillis()
    const isDue = now - (heldSince ??= now) >= MAX_HOLD_MS
    return !isDue || (running > 0 && !options.hasRoom?.())
  }

  function flush(): void {
    scheduled = false
    while (queue.length > 0 && running < options.concurrency) {
      const length = fullLength()
      if (length === undefined && running > 0 && !options.hasRoom) return
      if (length === undefined && isHeld()) {
        scheduled = true
        fork(Effect.delay(Effect.sync(flush), running > 0 ? 10 : 2))
        return
      }
      heldSince = null
      running++
      const batch = queue.splice(0, length ?? queue.length)
      fork(serve(batch)).addObserver((exit) => {
        if (Exit.isFailure(exit)) for (const { resume } of batch) resume(Effect.interrupt)
        running--
        schedule()
      })
    }
  }

  function schedule(): void {
    if (scheduled || queue.length === 0) return
    scheduled = true
    setImmediate(flush)
  }

  const request = (input: I): Effect.Effect<O, E> =>
    Effect.async((resume) => {
      if (closed) return resume(Effect.interrupt)
      queue.push({ input, resume })
      schedule()
    })
  return Object.assign(request, { isBusy: () => running + queue.length > 0 })
})
