import * as Effect from "effect/Effect"
import { type Db, type DbReturn, query, queryOne } from "#database/sql"
import type { Phase } from "#protocol/run"
import { runById } from "../runs.ts"
import { actorsByIds, releaserOf, reportedAt, type TimedActor } from "./actors.ts"
import { phasesOf, type PhaseSpan } from "./phases.ts"
import { reportTime, type SegmentKind, segmentsOf } from "./segments.ts"

const LINKS_PER_QUERY = 1000
/** For each of the two chains. Time beyond them counts as `other`. */
const MAX_LINKS = 20_000

/** Milliseconds. `other` is the work after the last save: linking and indexing. */
export type Spent = Readonly<Record<"source" | "waiting" | "saving" | "other", number>>

/** What the next step had to wait for: that this actor found its dependencies, reported, or was finalized. */
export type Milestone = "discovered" | "reported" | "finalized"

export interface PathStep {
  readonly actor: TimedActor
  readonly until: Milestone
  readonly from: number
  readonly to: number
  readonly spent: Spent
}

export interface CriticalPath {
  readonly from: number
  readonly to: number
  readonly phases: ReadonlyArray<PhaseSpan>
  /** The whole time of the run, split by what its critical path was doing. */
  readonly spent: Spent
  /** In order of time. Of a longer path, the longest steps. */
  readonly steps: ReadonlyArray<PathStep>
  readonly stepCount: number
  /** The path goes on beyond the limit. */
  readonly truncated: boolean
}

const NEXT = {
  releaser: `select id from (${releaserOf("a")}) r`,
  asker: "select a.asked_by as id where a.asked_by is not null",
}

/** Follows a link from actor to actor. The first of the result is `start`. */
const follow = Effect.fnUntraced(function* (start: number, link: keyof typeof NEXT): DbReturn<ReadonlyArray<number>> {
  const ids = new Set([start])
  for (let last: number | undefined = start; last !== undefined && ids.size < MAX_LINKS;) {
    const rows: ReadonlyArray<{ id: number }> = yield* query<{ id: number }>(
      `with recursive chain(id, place) as (
         select $1::bigint, 0 union all
         select next.id, place + 1 from chain
         cross join lateral (select * from ferry_data.actors where id = chain.id limit 1) a
         cross join lateral (${NEXT[link]}) next where place < ${LINKS_PER_QUERY})
       select id from chain where place > 0 order by place`,
      [last],
    )
    const before = ids.size
    for (const { id } of rows) ids.add(id)
    last = ids.size - before === LINKS_PER_QUERY ? rows.at(-1)?.id : undefined
  }
  return [...ids]
})

/** The actor whose `time` is the latest up to `until`. */
const latest = (runId: number, time: string, until: number): Db<number | undefined> =>
  queryOne<{ id: number }>(
    `select id from ferry_data.actors a where pull_id = $1 and id > 0 and ${time} <= to_timestamp($2::float8 / 1000)
     order by ${time} desc, id desc limit 1`,
    [runId, until + 0.001],
  ).pipe(Effect.map((row) => row?.id))

type Link = Pick<PathStep, "actor" | "until">

/**
 * Back from the last actor to end: a draft is finalized after the last report, a report follows that of the dependency
 * which released it, a draft is forced once the last actor has paused, and an actor starts when another asks for it.
 */
const walkBack = (runId: number, end: number): Db<{ links: ReadonlyArray<Link>; truncated: boolean }> =>
  Effect.gen(function* () {
    const [last] = yield* actorsByIds([(yield* latest(runId, "a.ended_at", end)) ?? 0])
    const reporter = yield* latest(runId, reportedAt("a"), end)
    const reporters = reporter === undefined ? [] : yield* actorsByIds(yield* follow(reporter, "releaser"))
    const first = reporters.at(-1)
    const finder =
      first && first.draftedAt === null ? first.askedBy : yield* latest(runId, "a.paused_at", first?.forcedAt ?? end)
    const finders = finder ? yield* actorsByIds(yield* follow(finder, "asker")) : []
    const links: ReadonlyArray<Link> = [
      ...(last?.draftedAt ? [{ actor: last, until: "finalized" as const }] : []),
      ...reporters.map((actor) => ({ actor, until: "reported" as const })),
      ...finders.map((actor) => ({ actor, until: "discovered" as const })),
    ]
    return { links: links.toReversed(), truncated: Math.max(reporters.length, finders.length) >= MAX_LINKS }
  })

const OF_SEGMENT: Record<SegmentKind, keyof Spent> = {
  queued: "waiting",
  source: "source",
  waiting: "waiting",
  saving: "saving",
  // On the path, a draft's segment starts at the last report, so it is the finalizer's work.
  draft: "saving",
}

const OF_PHASE: Partial<Record<Phase, keyof Spent>> = {
  starting: "source",
  listing: "source",
  checking: "source",
  pruning: "source",
  linking: "other",
  indexing: "other",
}

const OF_PUSH_PHASE: typeof OF_PHASE = { starting: "other", listing: "other" }

const nothing = (): Record<keyof Spent, number> => ({ source: 0, waiting: 0, saving: 0, other: 0 })

const overlap = (span: Omit<PhaseSpan, "phase">, from: number, to: number): number =>
  Math.max(0, Math.min(span.to, to) - Math.max(span.from, from))

function stepOf({ actor, until }: Link, from: number, next: TimedActor | undefined): PathStep {
  // An actor whose dependencies were all ready has no time of pausing, but those it asked for show when it was.
  const discovered = actor.pausedAt ?? next?.askedAt ?? null
  const to = Math.max(from, { discovered, reported: reportTime(actor), finalized: actor.endedAt }[until] ?? from)
  const spent = nothing()
  for (const segment of segmentsOf(actor, to)) spent[OF_SEGMENT[segment.kind]] += overlap(segment, from, to)
  spent.waiting = Math.max(0, to - from - spent.source - spent.saving)
  return { actor, until, from, to, spent }
}

/** The chain of actors that decided how long a run took, so far if it is running, with up to `limit` of its steps. */
export const criticalPath = (runId: number, limit = 100): Db<CriticalPath> =>
  Effect.gen(function* () {
    const phases = yield* phasesOf(runId)
    const [from, to] = [phases[0]?.from ?? 0, phases.at(-1)?.to ?? 0]
    const { links, truncated } = yield* walkBack(runId, to)

    // Listed actors start only when the listing is complete.
    const listed = phases.find(({ phase }) => phase === "importing")?.from ?? to
    const start = truncated ? Math.max(listed, links[0]?.actor.askedAt ?? 0) : listed
    const steps: Array<PathStep> = []
    links.forEach((link, at) => steps.push(stepOf(link, steps.at(-1)?.to ?? start, links[at + 1]?.actor)))

    const spent = { ...nothing(), other: start - listed }
    for (const step of steps)
      for (const kind of ["source", "waiting", "saving"] as const) spent[kind] += step.spent[kind]
    const shares = (yield* runById(runId))?.kind === "push" ? OF_PUSH_PHASE : OF_PHASE
    for (const span of phases)
      spent[shares[span.phase] ?? "waiting"] +=
        overlap(span, from, listed) + overlap(span, steps.at(-1)?.to ?? start, to)

    const longest = new Set(steps.toSorted((a, b) => b.to - b.from - (a.to - a.from)).slice(0, limit))
    return {
      from,
      to,
      phases,
      spent,
      steps: steps.filter((step) => longest.has(step)),
      stepCount: steps.length,
      truncated,
    }
  })
