import { SqlClient } from "@effect/sql/SqlClient"
import type { SpanContext } from "@opentelemetry/api"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { Settings } from "#config/settings"
import { storeId } from "#ledger/leases"
import type { Actor } from "#ledger/actors"
import { type Pull, runById } from "#ledger/runs"
import { type Db, retryOnOutage } from "#database/sql"
import { firstActorOf } from "#ledger/timeline/for-spans"
import { actorSpans, MAX_WAKERS, type Run } from "./actor-spans.ts"
import { openExporter, type PastSpan } from "./exporter.ts"
import { listen } from "./listen.ts"
import { makeOutbox } from "./outbox.ts"
import { runSpans } from "./run-spans.ts"
import { parseTraceparent, RunTrace, type Sample, traceparentOf } from "./run-trace.ts"
import { actorFinished, messageArrived, runEnded, residentsChanged } from "#runtime/signals"
import type { Traceparents } from "#runtime/trace-context"
import type { Protocol } from "./tracing.ts"

/** With no run, the end of the pull itself. */
interface Happening {
  readonly pull: Pull
  readonly run: Run | null
}

const traceOf = (pull: Pull, sample: Sample): Db<RunTrace> =>
  Effect.zipWith(storeId, firstActorOf(pull.id), (store, first) => new RunTrace(store, pull, first ?? 0, sample))

const spansOf = (happenings: ReadonlyArray<Happening>, sample: Sample): Db<ReadonlyArray<PastSpan>> =>
  Effect.gen(function* () {
    const spans: Array<PastSpan> = []
    for (const ofPull of Object.values(Arr.groupBy(happenings, ({ pull }) => String(pull.id)))) {
      const trace = yield* traceOf(ofPull[0].pull, sample)
      if (!trace.isSampled) continue
      const [runs, end] = [ofPull.flatMap(({ run }) => run ?? []), ofPull.find(({ run }) => run === null)]
      if (runs.length > 0) spans.push(...(yield* actorSpans(trace, runs)))
      if (end) spans.push(...(yield* runSpans(trace, end.pull)))
    }
    return spans
  })

const kindOf = ({ state, round, change }: Actor): Run["kind"] =>
  state === "draft" ? "finalize" : round > 0 && change !== null ? "again" : "first"

/** Exports a span for each actor and pull that this process finishes while the scope is open. */
export const startTracer = (
  protocol: Protocol,
): Effect.Effect<(pullId: number) => Effect.Effect<Traceparents | null>, never, SqlClient | Settings | Scope> =>
  Effect.gen(function* () {
    const [{ processId }, sql] = [yield* Settings, yield* SqlClient]
    const { send, sample } = openExporter(protocol, processId)
    const post = yield* makeOutbox(send, (happenings: ReadonlyArray<Happening>) =>
      retryOnOutage(spansOf(happenings, sample)),
    )

    const wakers = new Map<number, Array<SpanContext>>()
    yield* listen(messageArrived, (actor, letter, traceparent) => {
      const [heard, context] = [wakers.get(actor) ?? [], parseTraceparent(traceparent)]
      if (letter.kind === "report" && context) wakers.set(actor, [context, ...heard.slice(0, MAX_WAKERS - 1)])
    })
    yield* listen(residentsChanged, (actor, change) => change < 0 && wakers.delete(actor))
    yield* listen(actorFinished, (pull, { actor, state, learned: { startedAt } }) => {
      const wokenBy = wakers.get(actor.id) ?? []
      post({ pull, run: { actor: actor.id, kind: kindOf(actor), state, startedAt, endedAt: Date.now(), wokenBy } })
    })
    yield* listen(runEnded, (pull) => post({ pull, run: null }, true))

    return (pullId) =>
      Effect.gen(function* () {
        const pull = yield* runById(pullId)
        if (!pull) return null
        const trace = yield* traceOf(pull, sample)
        const ofPull = traceparentOf(trace.root())
        return (actor?: number) => (actor === undefined ? ofPull : traceparentOf(trace.actor(actor)))
      }).pipe(
        Effect.orElseSucceed(() => null),
        Effect.provideService(SqlClient, sql),
      )
  })
