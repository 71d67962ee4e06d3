import { SqlClient } from "@effect/sql/SqlClient"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as FiberRef from "effect/FiberRef"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as RcMap from "effect/RcMap"
import type { Scope } from "effect/Scope"
import { Settings } from "#config/settings"
import { makeTransport } from "#drupal/http/client"
import { STRAY_OUTPUT, strayOutputWarning } from "#drupal/http/stray-output"
import type { Attempt, Transport } from "#drupal/http/transport"
import { makeSource } from "#drupal/read/reader"
import type { Source } from "#drupal/read/source"
import { type Note, putNotes, warnOnce } from "#ledger/notes"
import { addTraffic } from "#ledger/runs"
import { makeSharedSlots } from "#ledger/slots"
import type { Site } from "#protocol/site"
import { Signal } from "#runtime/signals"
import { saveLearnedIncludes, type StoredRemote } from "./registry.ts"

type RemoteKey = Pick<StoredRemote, "id" | "name" | "url" | "settings">

/** One transport per remote in this process, so that its runs share a login, connections and a limit. */
export class Transports extends Context.Tag("ferry/Transports")<
  Transports,
  (remote: StoredRemote) => Effect.Effect<Transport, never, Scope>
>() {}

export const transportsLayer: Layer.Layer<Transports, never, SqlClient | Settings> = Layer.scoped(
  Transports,
  Effect.gen(function* () {
    const { processId } = yield* Settings
    const open = yield* RcMap.make({
      lookup: (key: string) =>
        Effect.gen(function* () {
          const remote = JSON.parse(key) as RemoteKey
          return yield* makeTransport(remote, {
            sharedSlot: yield* makeSharedSlots(remote.id, remote.settings.concurrency, processId),
          })
        }),
    })
    return ({ id, name, url, settings }) => RcMap.get(open, JSON.stringify({ id, name, url, settings }))
  }),
)

export type Side = "source" | "destination"

/** This process tried a request to a remote. */
export const remoteAnswered = new Signal<[side: Side, remote: string, attempt: Attempt]>()

const onBehalfOf = FiberRef.unsafeMake<ReadonlyArray<number | null>>([null])

const MAX_UNSAVED_RETRIES = 10_000
const RECORD_EVERY_MS = 250

export interface Access {
  readonly transport: Transport
  /** Opens the run's reader. The includes that it learns are saved after each tracked request. */
  readonly openSource: (site: Site) => Effect.Effect<Source>
  /** Runs requests for these actors, then adds the traffic to the run and any retries to the actors. */
  readonly tracked: <A, E, R>(actors: ReadonlyArray<number>, requests: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>
  /** The same, but quick requests in a row are recorded together. Run `record` before one of the actors ends. */
  readonly trackedLazily: Access["tracked"]
  readonly record: Effect.Effect<void>
}

/** One run's use of its remote. */
export const openAccess = Effect.fnUntraced(function* (
  runId: number,
  remote: StoredRemote,
  side: Side = "source",
): Effect.fn.Return<Access, never, Transports | SqlClient | Scope> {
  const withSql = Effect.provideService(SqlClient, yield* SqlClient)
  let traffic = { requests: 0, bytes: 0, sourceMs: 0 }
  const retries: Array<Note & { readonly actor: number | null }> = []
  let strayOutput: string | undefined
  let hasWarned = false

  function observe(attempt: Attempt): void {
    const { kind, path, bytes, durationMs, retryBecause } = attempt
    remoteAnswered.emit(side, remote.name, attempt)
    strayOutput ??= attempt.strayOutput
    if (kind !== "file")
      traffic = {
        requests: traffic.requests + 1,
        bytes: traffic.bytes + bytes,
        sourceMs: traffic.sourceMs + durationMs,
      }
    if (retryBecause === undefined || retries.length > MAX_UNSAVED_RETRIES) return
    const fiber = Option.getOrUndefined(Fiber.getCurrentFiber())
    for (const actor of fiber?.getFiberRef(onBehalfOf) ?? [null])
      retries.push({ actor, level: "retry", message: `${path}: ${retryBecause}` })
  }

  let source: Source | undefined
  const known = new Map(Object.entries(remote.learnedIncludes).map(([key, one]) => [key, JSON.stringify(one)]))
  const keepIncludes = Effect.suspend(() => {
    const news = Object.entries(source?.learnedIncludes() ?? {}).filter(
      ([key, one]) => known.get(key) !== JSON.stringify(one),
    )
    for (const [key, one] of news) known.set(key, JSON.stringify(one))
    return news.length > 0 ? saveLearnedIncludes(remote.id, Object.fromEntries(news)) : Effect.void
  })

  const warnOfStrayOutput = Effect.suspend(() => {
    if (strayOutput === undefined || hasWarned) return Effect.void
    hasWarned = true
    return warnOnce(runId, STRAY_OUTPUT, strayOutputWarning(strayOutput))
  })

  let recordedAt = 0
  const record = Effect.suspend(() => {
    if (traffic.requests + retries.length === 0 && (strayOutput === undefined || hasWarned)) return Effect.void
    const [spent, notes] = [traffic, retries.splice(0)]
    traffic = { requests: 0, bytes: 0, sourceMs: 0 }
    recordedAt = Date.now()
    return Effect.andThen(
      spent.requests > 0 ? Effect.andThen(addTraffic(runId, spent), keepIncludes) : Effect.void,
      Effect.andThen(putNotes(runId, notes), warnOfStrayOutput),
    ).pipe(withSql, Effect.ignore)
  })
  const recordIfDue = Effect.suspend(() =>
    retries.length > 0 || Date.now() - recordedAt >= RECORD_EVERY_MS ? record : Effect.void,
  )
  const trackedBy =
    (afterwards: Effect.Effect<void>): Access["tracked"] =>
    (actors, requests) =>
      Effect.locally(requests, onBehalfOf, actors.length > 0 ? actors : [null]).pipe(
        Effect.tapBoth({ onFailure: () => record, onSuccess: () => afterwards }),
      )

  const transport = (yield* (yield* Transports)(remote)).observed(observe)
  return {
    transport,
    openSource: (site) =>
      Effect.map(
        makeSource({ site, transport, learnedIncludes: remote.learnedIncludes }),
        (opened) => (source = opened),
      ),
    tracked: trackedBy(record),
    trackedLazily: trackedBy(recordIfDue),
    record,
  }
})
