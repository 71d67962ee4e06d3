import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Signal } from "#runtime/signals"

/** Hears a signal while the scope is open. */
export const listen = <Args extends ReadonlyArray<unknown>>(
  signal: Signal<Args>,
  listener: (...args: Args) => void,
): Effect.Effect<void, never, Scope> =>
  Effect.suspend(() => {
    const stop = signal.listen(listener)
    return Effect.addFinalizer(() => Effect.sync(stop))
  })
