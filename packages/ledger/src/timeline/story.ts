import * as Effect from "effect/Effect"
import { type Db, type DbReturn, query } from "#database/sql"
import type { ActorState, Change } from "#protocol/run"
import type { Note } from "../notes.ts"
import { actorsByIds, couldBlock, dependenciesOf, isShown, ms, reportedAt, type TimedActor } from "./actors.ts"

const MAX_DEPENDENCIES = 50
const MAX_CYCLE = 50
const MAX_NOTES = 200

export type ActorName = Pick<TimedActor, "uuid" | "type" | "label" | "state">

/** The ID that a save gave: a local one in a pull, and the destination's in a push. */
type SavedId = Pick<TimedActor, "localId"> & Partial<Pick<TimedActor, "destinationId">>

const savedId = ({ kind, localId, destinationId }: TimedActor): SavedId =>
  kind === "push" ? { localId, destinationId } : { localId }

/** `at` is in milliseconds since 1970. Each list holds the first few of `count`. */
export type StoryEvent = { readonly at: number } & (
  | {
      readonly step: "asked"
      readonly by: ActorName | null
      readonly field: string | null
      readonly via: string | null
    }
  | { readonly step: "started"; readonly worker: string | null }
  | { readonly step: "fetched" | "parked" }
  | { readonly step: "paused"; readonly on: ReadonlyArray<ActorName>; readonly count: number }
  | { readonly step: "released"; readonly by: ActorName }
  | { readonly step: "forced"; readonly cycle: ReadonlyArray<ActorName>; readonly count: number }
  | ({ readonly step: "drafted" } & SavedId)
  | ({ readonly step: "saved"; readonly change: Change | null } & SavedId)
  | ({ readonly step: "finalized"; readonly finalizer: string | null } & SavedId)
  | { readonly step: "ended"; readonly state: ActorState; readonly reason: string | null }
  | { readonly step: Note["level"]; readonly message: string }
)

export interface Story {
  readonly actor: TimedActor
  readonly steps: ReadonlyArray<StoryEvent>
  /** Those that it waited for come first, the last to report at the top. */
  readonly dependencies: ReadonlyArray<TimedActor & { readonly awaited: boolean }>
  readonly dependencyCount: number
}

export const actorName = ({ uuid, type, label, state }: TimedActor): ActorName => ({ uuid, type, label, state })

interface Dependency {
  readonly id: number
  readonly awaited: boolean
  readonly count: number
  readonly awaitedCount: number
}

const readDependencies = ({ id, releasedBy }: TimedActor): Db<ReadonlyArray<Dependency>> =>
  query(
    `select found.id, awaited, count(*) over () as count, count(*) filter (where awaited) over () as "awaitedCount"
     from ferry_data.actors a cross join lateral (
       select t.id, ${reportedAt("t")} as at, t.id = $2 or (a.paused_at is not null
         and coalesce(${couldBlock("t")}, false) and coalesce(${reportedAt("t")} >= a.paused_at, true)) as awaited
       from ${dependenciesOf("a")} and (${isShown("t")} or t.id = $2)) found
     where a.id = $1 order by awaited desc, at desc, found.id limit ${MAX_DEPENDENCIES}`,
    [id, releasedBy ?? 0],
  )

const readNotes = (id: number): Db<ReadonlyArray<StoryEvent>> =>
  query(
    `select level as step, ${ms("at")} as at, message from ferry_data.notes
     where actor_id = $1 order by id limit ${MAX_NOTES}`,
    [id],
  )

function lastStep(actor: TimedActor, at: number): StoryEvent {
  const { state, draftedAt, finalizer, change, reason } = actor
  if (state !== "saved") return { step: "ended", at, state, reason }
  return draftedAt === null
    ? { step: "saved", at, ...savedId(actor), change }
    : { step: "finalized", at, ...savedId(actor), finalizer }
}

/** All that the ledger knows of one actor, in order of time. */
export const storyOf = Effect.fnUntraced(function* (actor: TimedActor): DbReturn<Story> {
  const found = yield* readDependencies(actor)
  const cycle = actor.cycle?.slice(0, MAX_CYCLE) ?? []
  const ids = new Set([...found.map(({ id }) => id), ...cycle, actor.askedBy ?? 0])
  const known = new Map((yield* actorsByIds([...ids])).map((one) => [one.id, one]))
  const names = (some: ReadonlyArray<number | null>): ReadonlyArray<ActorName> =>
    some.flatMap((id) => known.get(id ?? 0) ?? []).map(actorName)
  const when = (at: number | null, step: (at: number) => StoryEvent): ReadonlyArray<StoryEvent> =>
    at === null ? [] : [step(at)]

  const [asker = null] = names([actor.askedBy])
  const on = names(found.filter(({ awaited }) => awaited).map(({ id }) => id))
  const own: ReadonlyArray<StoryEvent> = [
    { step: "asked", at: actor.askedAt, by: asker, field: actor.askedField, via: actor.askedVia },
    ...when(actor.startedAt, (at) => ({ step: "started", at, worker: actor.worker })),
    ...when(actor.fetchedAt, (at) => ({ step: "fetched", at })),
    ...when(actor.pausedAt, (at) => ({ step: "paused", at, on, count: found[0]?.awaitedCount ?? 0 })),
    ...when(actor.parkedAt, (at) => ({ step: "parked", at })),
    ...names([actor.releasedBy]).map((by): StoryEvent => ({
      step: "released",
      at: Math.max(actor.releasedAt ?? 0, actor.pausedAt ?? 0),
      by,
    })),
    ...when(actor.forcedAt, (at) => ({ step: "forced", at, cycle: names(cycle), count: actor.cycle?.length ?? 0 })),
    ...when(actor.draftedAt, (at) => ({ step: "drafted", at, ...savedId(actor) })),
    ...when(actor.endedAt, (at) => lastStep(actor, at)),
  ]
  // The note of a missing or failed entity repeats the reason that it ended with.
  const notes = (yield* readNotes(actor.id)).filter((note) => !("message" in note) || note.message !== actor.reason)
  return {
    actor,
    steps: [...own, ...notes].sort((a, b) => Math.max(a.at, actor.askedAt) - Math.max(b.at, actor.askedAt)),
    dependencies: found.flatMap(({ id, awaited }) => {
      const dependency = known.get(id)
      return dependency ? [{ ...dependency, awaited }] : []
    }),
    dependencyCount: found[0]?.count ?? 0,
  }
})
