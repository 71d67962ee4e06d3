import * as HttpRouter from "@effect/platform/HttpRouter"
import * as Effect from "effect/Effect"
import * as z from "zod"
import { Uuid } from "#protocol/pull"
import { type PullGraph, readGraph } from "#store/browse/graph"
import { nodeByUuid } from "#store/browse/neighbours"
import type { Page } from "#store/browse/page"
import { type ExplainedActor, withWaits } from "#store/browse/waits"
import { type ActorFilter, actorInRun, listActors, slowestActors } from "#ledger/timeline/actors"
import { criticalPath } from "#ledger/timeline/critical-path"
import { type Story, storyOf } from "#ledger/timeline/story"
import { type Refusal, refuse } from "../refusal.ts"
import { RUN_KINDS, runRouteOf } from "./runs.ts"
import type { Run } from "#ledger/runs"
import { worded } from "#protocol/words"
import { type EntityUrls, urlsOf, withUrls } from "#ledger/timeline/urls"
import { After, type Answer, get, Limit, type Routes } from "./route.ts"

const Show = z.enum(["all", "slowest", "open", "waited", "drafts", "retried", "unsaved", "conflicts"])
export type Show = z.infer<typeof Show>

const FILTERS: Readonly<Record<Show, ActorFilter>> = {
  all: {},
  slowest: {},
  open: { only: "open" },
  waited: { only: "waited" },
  drafts: { only: "drafted" },
  retried: { only: "retried" },
  unsaved: { states: ["failed", "missing", "forbidden", "skipped"] },
  conflicts: { only: "conflict" },
}

const Actors = z.object({
  show: Show.default("all"),
  text: z.string().trim().max(200).optional(),
  cursor: After,
  limit: Limit,
})

/** Only those of a push have URLs. */
export type ListedActor = ExplainedActor & Partial<EntityUrls>
export type RunStory = Story & Partial<EntityUrls>

const pageOfActors = (
  { id, kind }: Run,
  { show, text, cursor, limit }: z.infer<typeof Actors>,
): Answer<Page<ListedActor>> =>
  Effect.gen(function* () {
    const filter = { ...FILTERS[show], search: text }
    const { actors, next } =
      show === "slowest"
        ? { actors: yield* slowestActors(id, limit, filter), next: null }
        : yield* listActors(id, { ...filter, after: cursor, limit })
    const items = yield* withWaits(actors)
    return { items: kind === "push" ? yield* withUrls(items) : items, next: next === null ? null : String(next) }
  })

const notMet = ({ kind, name }: Run, uuid: string): Refusal =>
  refuse(404, `${worded(kind)} ${name} has not met ${uuid}.`)

const story = (run: Run, uuid: string): Answer<RunStory> =>
  Effect.gen(function* () {
    const actor = yield* actorInRun(run.id, uuid)
    if (!actor) return yield* notMet(run, uuid)
    return { ...(yield* storyOf(actor)), ...(run.kind === "push" && (yield* urlsOf(actor))) }
  })

const Graph = z.object({ focus: Uuid.optional(), page: After.refine((page) => page <= 1e6, "is too large") })

const graph = (run: Run, { focus, page }: z.infer<typeof Graph>): Answer<PullGraph> =>
  Effect.gen(function* () {
    const node = focus ? yield* nodeByUuid(run.id, focus) : undefined
    return yield* focus && !node ? notMet(run, focus) : readGraph(run.id, node, page)
  })

export const actorRoutes: Routes = HttpRouter.fromIterable(
  RUN_KINDS.map(runRouteOf).flatMap((route) => [
    route(get, "/actors", Actors, pageOfActors),
    route(get, "/actors/:uuid", z.object({ uuid: Uuid }), (run, { uuid }) => story(run, uuid)),
    route(get, "/graph", Graph, graph),
    route(get, "/path", z.object({ limit: Limit }), ({ id }, { limit }) => criticalPath(id, limit)),
  ]),
)
