import * as Context from "effect/Context"
import * as Effect from "effect/Effect"

export const TRACEPARENT = "traceparent"

/** The `traceparent` of an actor's span or, with no actor, of the run's. */
export type Traceparents = (actor?: number) => string

/** Gives a run's trace context to those who send its messages. Null while tracing is off. */
export class TraceContext extends Context.Reference<TraceContext>()("ferry/TraceContext", {
  defaultValue: (): ((runId: number) => Effect.Effect<Traceparents | null>) => () => Effect.succeed(null),
}) {}
