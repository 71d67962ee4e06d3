import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as FiberId from "effect/FiberId"
import * as MutableList from "effect/MutableList"
import type * as Scope from "effect/Scope"
import { adapt, limitOf, type Signal, startPace } from "./adaptive.ts"

export type RequestKind = "api" | "file"

/** This process's request slots for one remote. */
export interface Limiter {
  /** First come, first served within a kind. The two kinds share the slots evenly while both wait. */
  readonly withSlot: <A, E>(kind: RequestKind, request: Effect.Effect<A, E>) => Effect.Effect<A, E>
  /** Gives out no slot for this long. Returns at once. */
  readonly pause: (durationMs: number) => Effect.Effect<void>
  readonly isPaused: () => boolean
  /** The number of times that the limit has fallen. Read it as a request starts, and put it in that request's signal. */
  readonly epoch: () => number
  readonly report: (signal: Signal) => void
}

/** A request in a queue. One that gives up is only marked, and is dropped when it reaches the front. */
interface Waiter {
  readonly turn: Deferred.Deferred<void>
  state: "waiting" | "running" | "gone"
}

interface Queue {
  running: number
  readonly waiters: MutableList.MutableList<Waiter>
}

function hasWaiter({ waiters }: Queue): boolean {
  while (MutableList.head(waiters)?.state === "gone") MutableList.shift(waiters)
  return !MutableList.isEmpty(waiters)
}

export const makeLimiter = (
  ceiling: number,
  onLimit?: (limit: number) => void,
): Effect.Effect<Limiter, never, Scope.Scope> =>
  Effect.map(Effect.scope, (scope) => {
    const api: Queue = { running: 0, waiters: MutableList.empty() }
    const file: Queue = { running: 0, waiters: MutableList.empty() }
    let pace = startPace(ceiling)
    let pauses = 0
    let servedLast = file

    function nextQueue(): Queue | undefined {
      const limit = limitOf(pace)
      if (pauses > 0 || api.running + file.running >= limit) return undefined
      // A download can hold its slot for hours, so downloads never get the last one.
      if (!hasWaiter(file) || file.running >= Math.max(1, limit - 1)) return hasWaiter(api) ? api : undefined
      if (!hasWaiter(api)) return file
      if (api.running === file.running) return servedLast === api ? file : api
      return api.running < file.running ? api : file
    }

    function dispatch(): void {
      for (let queue = nextQueue(); queue !== undefined; queue = nextQueue()) {
        const waiter = MutableList.shift(queue.waiters)!
        queue.running++
        servedLast = queue
        waiter.state = "running"
        Deferred.unsafeDone(waiter.turn, Effect.void)
      }
    }

    function join(queue: Queue): Waiter {
      const waiter: Waiter = { turn: Deferred.unsafeMake(FiberId.none), state: "waiting" }
      MutableList.append(queue.waiters, waiter)
      dispatch()
      return waiter
    }

    function leave(queue: Queue, waiter: Waiter): void {
      if (waiter.state === "running") queue.running--
      waiter.state = "gone"
      dispatch()
    }

    const unpause = Effect.sync(() => {
      pauses--
      dispatch()
    })

    onLimit?.(ceiling)
    return {
      withSlot: (kind, request) => {
        const queue = kind === "api" ? api : file
        return Effect.acquireUseRelease(
          Effect.sync(() => join(queue)),
          (waiter) => Effect.zipRight(Deferred.await(waiter.turn), request),
          (waiter) => Effect.sync(() => leave(queue, waiter)),
        )
      },
      pause: (durationMs) =>
        Effect.suspend(() => {
          pauses++
          return Effect.forkIn(Effect.interruptible(Effect.zipRight(Effect.sleep(durationMs), unpause)), scope)
        }).pipe(Effect.uninterruptible, Effect.asVoid),
      isPaused: () => pauses > 0,
      epoch: () => pace.epoch,
      report: (signal) => {
        const before = limitOf(pace)
        pace = adapt(pace, signal)
        if (limitOf(pace) === before) return
        onLimit?.(limitOf(pace))
        dispatch()
      },
    }
  })
