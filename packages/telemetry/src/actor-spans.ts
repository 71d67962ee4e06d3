import type { Attributes, Link, SpanContext } from "@opentelemetry/api"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import { actorsByIds, type TimedActor } from "#ledger/timeline/actors"
import { type ActorNote, type AwaitedReport, awaitedReports, notesOfActors } from "#ledger/timeline/for-spans"
import { segmentsOf } from "#ledger/timeline/segments"
import { type EntityUrls, withUrls } from "#ledger/timeline/urls"
import type { ActorState } from "#protocol/run"
import type { PastSpan, SpanEvent } from "./exporter.ts"
import type { RunTrace } from "./run-trace.ts"

export const MAX_WAKERS = 32
const MAX_NOTES = 32

/** What only this process knows of a turn that it finished. The ledger has the rest. */
export interface FinishedTurn {
  readonly actor: number
  /** `again`: the entity was edited at the source during the run. */
  readonly kind: "first" | "again" | "finalize"
  readonly state: ActorState
  readonly startedAt: number
  readonly endedAt: number
  /** From the headers of the reports that it read. */
  readonly wokenBy: ReadonlyArray<SpanContext>
}

export const link = (why: string, context: SpanContext): Link => ({ context, attributes: { "ferry.link": why } })

function linksOf(
  trace: RunTrace,
  turn: FinishedTurn,
  actor: TimedActor,
  reports: ReadonlyArray<AwaitedReport>,
): Array<Link> {
  if (turn.kind === "again") return [link("first_run", trace.actor(actor.id))]
  const isLate = ({ at }: AwaitedReport): boolean => at > (actor.draftedAt ?? Infinity)
  const [timely, late] = Arr.partition(reports, isLate).map((some) =>
    some.map(({ dependency }) => trace.actor(dependency)),
  ) as [Array<SpanContext>, Array<SpanContext>]
  if (turn.kind === "finalize")
    return [link("draft", trace.actor(actor.id)), ...late.map((context) => link("woken_by", context))]

  // Reports that came while it was parked were read by other fibers, so the ledger has to add them.
  const releaser = actor.releasedBy === null ? [] : [trace.actor(actor.releasedBy)]
  const wakers = new Map([...releaser, ...turn.wokenBy, ...timely].map((context) => [context.spanId, context]))
  const cycle = turn.state === "draft" ? (actor.cycle?.slice(1, MAX_WAKERS) ?? []) : null
  return [
    ...[...wakers.values()].slice(0, MAX_WAKERS).map((context) => link("woken_by", context)),
    ...(actor.askedBy === null ? [] : [link("asked_by", trace.actor(actor.askedBy))]),
    ...(cycle
      ? [link("forced_by", trace.phase("breaking")), ...cycle.map((id) => link("cycle", trace.actor(id)))]
      : []),
  ]
}

function eventsOf(actor: TimedActor, notes: ReadonlyArray<ActorNote>): ReadonlyArray<SpanEvent> {
  const steps = (["fetched", "paused", "parked", "forced", "released"] as const).flatMap((name) => {
    const at = actor[`${name}At`]
    return at === null || (name === "released" && actor.releasedBy === null) ? [] : [{ name, at }]
  })
  return [...steps, ...notes.map(({ level, at, message }) => ({ name: level, at, attributes: { message } }))]
}

function timesOf(actor: TimedActor, now: number): Attributes {
  const times: Record<string, number> = {}
  for (const { kind, from, to } of segmentsOf(actor, now).filter((segment) => segment.kind !== "draft"))
    times[`ferry.${kind}_ms`] = (times[`ferry.${kind}_ms`] ?? 0) + Math.round(to - from)
  return times
}

/** One span for each turn, from a few queries for them all. */
export const actorSpans = (trace: RunTrace, turns: ReadonlyArray<FinishedTurn>): Db<ReadonlyArray<PastSpan>> =>
  Effect.gen(function* () {
    const ids = [...new Set(turns.map(({ actor }) => actor))]
    const { kind, name } = trace.run
    const found = yield* actorsByIds(ids)
    const described: ReadonlyArray<TimedActor & Partial<EntityUrls>> = kind === "push" ? yield* withUrls(found) : found
    const actors = new Map(described.map((actor) => [actor.id, actor]))
    const reports = Arr.groupBy(yield* awaitedReports(ids, MAX_WAKERS), ({ actor }) => String(actor))
    const notes = Arr.groupBy(yield* notesOfActors(ids, MAX_NOTES), ({ actor }) => String(actor))

    return turns.flatMap((turn): ReadonlyArray<PastSpan> => {
      const actor = actors.get(turn.actor)
      if (!actor) return []
      const isFirst = turn.kind === "first"
      const from = isFirst ? (actor.startedAt ?? turn.startedAt) : turn.startedAt
      const to = (turn.state === "draft" ? actor.draftedAt : null) ?? turn.endedAt
      return [
        {
          name: `${turn.kind === "finalize" ? "finalize" : kind === "push" ? "save" : "import"} ${actor.type ?? "entity"}`,
          context: trace.actor(actor.id, isFirst ? "" : `${turn.kind} ${turn.startedAt}`),
          parent: trace.root(trace.groupOf(actor.id)),
          isConsumer: true,
          from,
          to,
          attributes: {
            [`ferry.${kind}`]: name,
            "ferry.entity.uuid": actor.uuid,
            "ferry.entity.type": actor.type ?? undefined,
            "ferry.entity.label": actor.label ?? undefined,
            "ferry.entity.local_id": actor.localId ?? undefined,
            "ferry.entity.destination_id": actor.destinationId ?? undefined,
            "ferry.entity.source_url": actor.sourceUrl ?? undefined,
            "ferry.entity.destination_url": actor.destinationUrl ?? undefined,
            "ferry.state": turn.state,
            "ferry.change": actor.change ?? undefined,
            "ferry.reason": actor.reason ?? undefined,
            ...(isFirst ? timesOf(actor, to) : {}),
          },
          links: linksOf(trace, turn, actor, reports[actor.id] ?? []),
          events: eventsOf(actor, notes[actor.id] ?? [])
            .filter(({ at }) => (isFirst || at >= from) && at <= to + 1)
            .sort((a, b) => a.at - b.at),
          error: turn.state === "failed" ? (actor.reason ?? "failed") : null,
        },
      ]
    })
  })
