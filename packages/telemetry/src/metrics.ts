import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client"
import { Settings } from "#config/settings"
import { unfinishedRuns } from "#ledger/runs"
import { actorsByState } from "#ledger/timeline/gauges"
import type { ActorState } from "#protocol/run"
import type { Lane } from "#protocol/subjects"
import { sourceAnswered } from "#remotes/access"
import { queueBacklog } from "#runtime/nats/backlog"
import { laneStream, PULLS } from "#runtime/nats/streams"
import type { Servers } from "#runtime/run-kind"
import { actorFinished, residentsChanged, runEnded } from "#runtime/signals"
import { usageIndexStatus } from "#store/usage/status"

const OPEN_STATES: ReadonlyArray<ActorState> = ["listed", "queued", "paused"]
const FINISHED_STATES: ReadonlyArray<ActorState> = ["draft", "saved", "skipped", "missing", "forbidden", "failed"]
const LATENCY_BUCKETS = [0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60]

type Describe = <Label extends string>(
  name: string,
  help: string,
  ...labelNames: Array<Label>
) => { name: string; help: string; labelNames: Array<Label>; registers: Array<Registry> }

/** Counts what this process does. */
const countWork = Effect.fnUntraced(function* (metric: Describe): Effect.fn.Return<void, never, Scope> {
  const finished = new Counter(metric("actors_finished_total", "Saves, drafts and other ends of actors.", "state"))
  const residents = new Gauge(metric("resident_actors", "Actors that are fibers in this process."))
  const pulls = new Counter(metric("pulls_ended_total", "Pulls that this process led to their end.", "state"))
  const requests = new Counter(metric("source_requests_total", "Tries of requests.", "remote", "status"))
  const retries = new Counter(metric("source_retries_total", "Tries that met a passing fault.", "remote"))
  const bytes = new Counter(metric("source_bytes_total", "Bytes received from the source.", "remote"))
  const latency = new Histogram({
    ...metric("source_request_duration_seconds", "How long the source took over one try.", "remote", "kind"),
    buckets: LATENCY_BUCKETS,
  })
  // A rate needs a zero to start from.
  for (const state of FINISHED_STATES) finished.inc({ state }, 0)
  for (const state of ["done", "failed", "cancelled"]) pulls.inc({ state }, 0)

  yield* actorFinished.listen((_, { state }) => finished.inc({ state }))
  yield* residentsChanged.listen((_, change) => residents.inc(change))
  yield* runEnded.listen(({ state }) => pulls.inc({ state }))
  yield* sourceAnswered.listen((remote, attempt) => {
    requests.inc({ remote, status: attempt.status ?? "none" })
    retries.inc({ remote }, Number(attempt.retryBecause !== undefined))
    bytes.inc({ remote }, attempt.bytes)
    latency.observe({ remote, kind: attempt.kind }, attempt.durationMs / 1000)
  })
})

type Reading = Effect.Effect<void, never, Servers | Settings>

/** Reads the gauges that all services share. Those of a server that does not answer are left out, not left stale. */
function sharedGauges(metric: Describe, lane: Lane): Reading {
  const up = new Gauge(metric("server_up", "Whether a server answered for this scrape.", "server"))
  const actors = new Gauge(metric("actors", "The actors of running pulls.", "state"))
  const pulls = new Gauge(metric("pulls_running", "Running pulls, by whether a coordinator holds them.", "held"))
  const depth = new Gauge(metric("queue_messages", "What waits in a queue or is being worked on.", "queue"))
  const lag = new Gauge(metric("queue_lag_seconds", "The age of the oldest message in a queue.", "queue"))

  const ofStore = Effect.gen(function* () {
    const [counts, unfinished] = [yield* actorsByState, yield* unfinishedRuns]
    for (const state of [...OPEN_STATES, ...FINISHED_STATES])
      actors.set({ state }, counts.find((row) => row.state === state)?.count ?? 0)
    for (const held of [true, false])
      pulls.set(
        { held: String(held) },
        unfinished.filter((pull) => pull.state === "running" && pull.held === held).length,
      )
    depth.set({ queue: "index" }, (yield* usageIndexStatus((yield* Settings).config)).backlog)
  })
  const ofBus = Effect.forEach(Object.entries({ pulls: PULLS, actors: laneStream(lane) }), ([queue, stream]) =>
    Effect.map(queueBacklog(stream), ({ messages, oldestSeconds }) => {
      depth.set({ queue }, messages)
      lag.set({ queue }, oldestSeconds)
    }),
  )
  const read = (server: string, reading: Effect.Effect<unknown, unknown, Servers | Settings>): Reading =>
    Effect.map(Effect.isSuccess(Effect.timeout(Effect.disconnect(reading), "3 seconds")), (answered) =>
      up.set({ server }, Number(answered)),
    )
  return Effect.suspend(() => {
    for (const gauge of [actors, pulls, depth, lag]) gauge.reset()
    return Effect.all([read("postgresql", ofStore), read("nats", ofBus)], { concurrency: 2, discard: true })
  })
}

export interface Metrics {
  readonly contentType: string
  /** All metrics, in Prometheus's text format. */
  readonly scrape: Effect.Effect<string, never, Servers | Settings>
}

export const makeMetrics = Effect.fnUntraced(function* (lane: Lane): Effect.fn.Return<Metrics, never, Scope> {
  const registry = new Registry()
  const metric: Describe = (name, help, ...labelNames) => ({
    name: `ferry_${name}`,
    help,
    labelNames,
    registers: [registry],
  })
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 })
  yield* countWork(metric)
  const oneAtATime = (yield* Effect.makeSemaphore(1)).withPermits(1)
  const scrape = Effect.andThen(
    sharedGauges(metric, lane),
    Effect.promise(() => registry.metrics()),
  )
  return { contentType: registry.contentType, scrape: oneAtATime(scrape) }
})
