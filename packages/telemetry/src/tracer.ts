import { SqlClient } from "@effect/sql/SqlClient"
import type { SpanContext } from "@opentelemetry/api"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { Settings } from "#config/settings"
import { type Db, retryOnOutage } from "#database/sql"
import type { Actor } from "#ledger/actors"
import { storeId } from "#ledger/leases"
import { type Run, runById } from "#ledger/runs"
import { firstActorOf } from "#ledger/timeline/for-spans"
import { actorFinished, messageArrived, residentsChanged, runEnded } from "#runtime/signals"
import type { Traceparents } from "#runtime/trace-context"
import { actorSpans, type FinishedTurn, MAX_WAKERS } from "./actor-spans.ts"
import { openExporter, type PastSpan, type Protocol } from "./exporter.ts"
import { makeOutbox } from "./outbox.ts"
import { runSpans } from "./run-spans.ts"
import { parseTraceparent, RunTrace, type Sample, traceparentOf } from "./run-trace.ts"

/** With no turn, the end of the run itself. */
interface Happening {
  readonly run: Run
  readonly turn: FinishedTurn | null
}

const traceOf = (run: Run, sample: Sample): Db<RunTrace> =>
  Effect.zipWith(storeId, firstActorOf(run.id), (store, first) => new RunTrace(store, run, first ?? 0, sample))

const spansOf = (happenings: ReadonlyArray<Happening>, sample: Sample): Db<ReadonlyArray<PastSpan>> =>
  Effect.gen(function* () {
    const spans: Array<PastSpan> = []
    for (const ofRun of Object.values(Arr.groupBy(happenings, ({ run }) => String(run.id)))) {
      const trace = yield* traceOf(ofRun[0].run, sample)
      if (!trace.isSampled) continue
      const [turns, end] = [ofRun.flatMap(({ turn }) => turn ?? []), ofRun.find(({ turn }) => turn === null)]
      if (turns.length > 0) spans.push(...(yield* actorSpans(trace, turns)))
      if (end) spans.push(...(yield* runSpans(trace, end.run)))
    }
    return spans
  })

const kindOf = ({ state, round, change }: Actor): FinishedTurn["kind"] =>
  state === "draft" ? "finalize" : round > 0 && change !== null ? "again" : "first"

/** Exports a span for each actor and run that this process finishes while the scope is open. */
export const startTracer = Effect.fnUntraced(function* (
  protocol: Protocol,
): Effect.fn.Return<(runId: number) => Effect.Effect<Traceparents | null>, never, SqlClient | Settings | Scope> {
  const [{ processId }, sql] = [yield* Settings, yield* SqlClient]
  const { send, sample } = openExporter(protocol, processId)
  const enqueue = yield* makeOutbox(send, (happenings: ReadonlyArray<Happening>) =>
    retryOnOutage(spansOf(happenings, sample)),
  )

  const wakers = new Map<number, Array<SpanContext>>()
  yield* messageArrived.listen((actor, message, traceparent) => {
    const [heard, context] = [wakers.get(actor) ?? [], parseTraceparent(traceparent)]
    if (message.kind === "report" && context) wakers.set(actor, [context, ...heard.slice(0, MAX_WAKERS - 1)])
  })
  yield* residentsChanged.listen((actor, change) => change < 0 && wakers.delete(actor))
  yield* actorFinished.listen((run, { actor, state, learned: { startedAt } }) => {
    const wokenBy = wakers.get(actor.id) ?? []
    enqueue({ run, turn: { actor: actor.id, kind: kindOf(actor), state, startedAt, endedAt: Date.now(), wokenBy } })
  })
  yield* runEnded.listen((run) => enqueue({ run, turn: null }, true))

  return (runId) =>
    Effect.gen(function* () {
      const run = yield* runById(runId)
      if (!run) return null
      const trace = yield* traceOf(run, sample)
      const ofRun = traceparentOf(trace.root())
      return (actor?: number) => (actor === undefined ? ofRun : traceparentOf(trace.actor(actor)))
    }).pipe(
      Effect.orElseSucceed(() => null),
      Effect.provideService(SqlClient, sql),
    )
})
