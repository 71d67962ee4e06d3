import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client"
import { Settings } from "#config/settings"
import { unfinishedRuns } from "#ledger/runs"
import { actorsByState } from "#ledger/timeline/gauges"
import type { ActorState } from "#protocol/run"
import type { Lane } from "#protocol/subjects"
import { worded } from "#protocol/words"
import { remoteAnswered, type Side } from "#remotes/access"
import { queueBacklog } from "#runtime/nats/backlog"
import { laneStream, PULLS, PUSHES } from "#runtime/nats/streams"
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

/** Each kind of run has metrics of its own, so that those of pulls count nothing else. */
const KINDS = [
  { kind: "pull", runs: "pulls", actors: "actors", finishedStates: FINISHED_STATES },
  { kind: "push", runs: "pushes", actors: "push_actors", finishedStates: [...FINISHED_STATES, "conflict"] },
] as const
type Kind = (typeof KINDS)[number]

const countRuns = Effect.fnUntraced(function* (
  metric: Describe,
  { kind, runs, actors, finishedStates }: Kind,
): Effect.fn.Return<void, never, Scope> {
  const finished = new Counter(
    metric(`${actors}_finished_total`, `Saves, drafts and other ends of actors in ${runs}.`, "state"),
  )
  const ended = new Counter(
    metric(`${runs}_ended_total`, `${worded(runs)} that this process led to their end.`, "state"),
  )
  // A rate needs a zero to start from.
  for (const state of finishedStates) finished.inc({ state }, 0)
  for (const state of ["done", "failed", "cancelled"]) ended.inc({ state }, 0)

  yield* actorFinished.listen(
    (run, { state, change }) => run.kind === kind && finished.inc({ state: change === "conflict" ? change : state }),
  )
  yield* runEnded.listen((run) => run.kind === kind && ended.inc({ state: run.state }))
})

function countRequests(metric: Describe, side: Side): Effect.Effect<void, never, Scope> {
  const requests = new Counter(metric(`${side}_requests_total`, "Tries of requests.", "remote", "status"))
  const retries = new Counter(metric(`${side}_retries_total`, "Tries that met a passing fault.", "remote"))
  const bytes = new Counter(metric(`${side}_bytes_total`, `Bytes received from the ${side}.`, "remote"))
  const latency = new Histogram({
    ...metric(`${side}_request_duration_seconds`, `How long the ${side} took over one try.`, "remote", "kind"),
    buckets: LATENCY_BUCKETS,
  })
  return remoteAnswered.listen((asked, remote, attempt) => {
    if (asked !== side) return
    requests.inc({ remote, status: attempt.status ?? "none" })
    retries.inc({ remote }, Number(attempt.retryBecause !== undefined))
    bytes.inc({ remote }, attempt.bytes)
    latency.observe({ remote, kind: attempt.kind }, attempt.durationMs / 1000)
  })
}

/** Counts what this process does. */
const countWork = Effect.fnUntraced(function* (metric: Describe): Effect.fn.Return<void, never, Scope> {
  const residents = new Gauge(metric("resident_actors", "Actors that are fibers in this process."))
  yield* residentsChanged.listen((_, change) => residents.inc(change))
  for (const kind of KINDS) yield* countRuns(metric, kind)
  for (const side of ["source", "destination"] as const) yield* countRequests(metric, side)
})

type Reading = Effect.Effect<void, never, Servers | Settings>

/** Reads the gauges that all services share. Those of a server that does not answer are left out, not left stale. */
function sharedGauges(metric: Describe, lane: Lane): Reading {
  const up = new Gauge(metric("server_up", "Whether a server answered for this scrape.", "server"))
  const ofKinds = KINDS.map(({ kind, runs, actors }) => ({
    kind,
    actors: new Gauge(metric(actors, `The actors of running ${runs}.`, "state")),
    runs: new Gauge(metric(`${runs}_running`, `Running ${runs}, by whether a coordinator holds them.`, "held")),
  }))
  const depth = new Gauge(metric("queue_messages", "What waits in a queue or is being worked on.", "queue"))
  const lag = new Gauge(metric("queue_lag_seconds", "The age of the oldest message in a queue.", "queue"))

  const ofStore = Effect.gen(function* () {
    const [counts, unfinished] = [yield* actorsByState, yield* unfinishedRuns]
    for (const { kind, actors, runs } of ofKinds) {
      for (const state of [...OPEN_STATES, ...FINISHED_STATES])
        actors.set({ state }, counts.find((row) => row.kind === kind && row.state === state)?.count ?? 0)
      const running = unfinished.filter((run) => run.kind === kind && run.state === "running")
      for (const held of [true, false])
        runs.set({ held: String(held) }, running.filter((run) => run.held === held).length)
    }
    depth.set({ queue: "index" }, (yield* usageIndexStatus((yield* Settings).config)).backlog)
  })
  const ofBus = Effect.forEach(
    Object.entries({ pulls: PULLS, pushes: PUSHES, actors: laneStream(lane) }),
    ([queue, stream]) =>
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
    for (const gauge of [...ofKinds.flatMap(({ actors, runs }) => [actors, runs]), depth, lag]) gauge.reset()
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
