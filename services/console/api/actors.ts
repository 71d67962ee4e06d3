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
import { findPull, InPull } from "./pulls.ts"
import { After, type Answer, get, Limit, type Routes } from "./route.ts"

const Show = z.enum(["all", "slowest", "open", "waited", "drafts", "retried", "unsaved"])
export type Show = z.infer<typeof Show>

const FILTERS: Readonly<Record<Show, ActorFilter>> = {
  all: {},
  slowest: {},
  open: { only: "open" },
  waited: { only: "waited" },
  drafts: { only: "drafted" },
  retried: { only: "retried" },
  unsaved: { states: ["failed", "missing", "forbidden", "skipped"] },
}

const Actors = InPull.extend({
  show: Show.default("all"),
  text: z.string().trim().max(200).optional(),
  cursor: After,
  limit: Limit,
})

const pageOfActors = ({ pull, show, text, cursor, limit }: z.infer<typeof Actors>): Answer<Page<ExplainedActor>> =>
  Effect.gen(function* () {
    const { id } = yield* findPull(pull)
    const filter = { ...FILTERS[show], search: text }
    if (show === "slowest") return { items: yield* withWaits(yield* slowestActors(id, limit, filter)), next: null }
    const { actors, next } = yield* listActors(id, { ...filter, after: cursor, limit })
    return { items: yield* withWaits(actors), next: next === null ? null : String(next) }
  })

const notMet = (pull: string, uuid: string): Refusal => refuse(404, `Pull ${pull} has not met ${uuid}.`)

const story = (pull: string, uuid: string): Answer<Story> =>
  Effect.gen(function* () {
    const actor = yield* actorInRun((yield* findPull(pull)).id, uuid)
    return yield* actor ? storyOf(actor) : notMet(pull, uuid)
  })

const Graph = InPull.extend({ focus: Uuid.optional(), page: After.refine((page) => page <= 1e6, "is too large") })

const graph = ({ pull, focus, page }: z.infer<typeof Graph>): Answer<PullGraph> =>
  Effect.gen(function* () {
    const { id } = yield* findPull(pull)
    const node = focus ? yield* nodeByUuid(id, focus) : undefined
    return yield* focus && !node ? notMet(pull, focus) : readGraph(id, node, page)
  })

export const actorRoutes: Routes = HttpRouter.fromIterable([
  get("/pulls/:pull/actors", Actors, pageOfActors),
  get("/pulls/:pull/actors/:uuid", InPull.extend({ uuid: Uuid }), ({ pull, uuid }) => story(pull, uuid)),
  get("/pulls/:pull/graph", Graph, graph),
  get("/pulls/:pull/path", InPull.extend({ limit: Limit }), ({ pull, limit }) =>
    Effect.flatMap(findPull(pull), ({ id }) => criticalPath(id, limit)),
  ),
])
