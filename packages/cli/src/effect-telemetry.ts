import * as Effect from "effect/Effect"
import * as RuntimeFlags from "effect/RuntimeFlags"
import * as RuntimeFlagsPatch from "effect/RuntimeFlagsPatch"

/**
 * Switches off Effect's metrics of every fiber, of which a pull makes millions, and the libraries' span for each
 * statement. Nobody reads either: Ferry's own metrics and spans come from the ledger.
 */
export const withoutEffectTelemetry = <A, E, R>(work: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  work.pipe(
    Effect.withTracerEnabled(false),
    Effect.withRuntimeFlagsPatch(RuntimeFlagsPatch.disable(RuntimeFlags.RuntimeMetrics)),
  )
