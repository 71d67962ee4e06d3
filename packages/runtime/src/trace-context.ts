import * as Context from "effect/Context"
import * as Effect from "effect/Effect"

export const TRACEPARENT = "traceparent"

/** The `traceparent` of an actor's span or, with no actor, of the pull's. */
export type Traceparents = (actor?: number) => string

/** Gives a pull's trace context to those who send its letters. Null while tracing is off. */
export class TraceContext extends Context.Reference<TraceContext>()("ferry/TraceContext", {
  defaultValue: (): ((pullId: number) => Effect.Effect<Traceparents | null>) => () => Effect.succeed(null),
}) {}
