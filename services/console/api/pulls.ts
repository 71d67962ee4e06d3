import * as HttpRouter from "@effect/platform/HttpRouter"
import * as Effect from "effect/Effect"
import * as z from "zod"
import { aliveServices, type ServiceKind } from "#ledger/leases"
import { type Problem, readProblems } from "#ledger/problems"
import { recentRuns, type Run, runByName, stopRun, summaryOf } from "#ledger/runs"
import { phasesOf, type PhaseSpan } from "#ledger/timeline/phases"
import { UsageError } from "#protocol/errors"
import { type PullOptions, type PullSummary, readPullRequest } from "#protocol/pull"
import { RunId } from "#protocol/run"
import type { Channel } from "#protocol/site"
import { createPull, createRepeat, createRetry } from "#pull/create"
import { asPull } from "#pull/sql/pulls"
import { listRemotes } from "#remotes/registry"
import { type Page, pageOf } from "#store/browse/page"
import { refuse } from "../refusal.ts"
import { After, type Answer, bodyAs, get, Limit, post, type Routes } from "./route.ts"

export interface PullView extends PullSummary {
  readonly options: PullOptions
  /** It was asked to end early, and has not ended yet. */
  readonly stopping: boolean
}

export interface PullDetail extends PullView {
  readonly phases: ReadonlyArray<PhaseSpan>
}

/** What a pull can be started from. A remote's login settings stay on the server. */
export interface RemoteView {
  readonly name: string
  readonly url: string
  /** As the remote's latest pull found them. */
  readonly channels: ReadonlyArray<Pick<Channel, "id" | "label">>
  readonly types: ReadonlyArray<string>
}

export interface Overview {
  readonly remotes: ReadonlyArray<RemoteView>
  /** One entry for each long-lived service that is alive. */
  readonly services: ReadonlyArray<ServiceKind>
}

const viewOf = (pull: Run): PullView => ({
  ...(summaryOf(pull) as PullSummary),
  options: asPull(pull).options,
  stopping: pull.state === "running" && pull.stopping !== null,
})

export const InPull = z.object({ pull: RunId })

export const findPull = (name: string): Answer<Run> =>
  Effect.flatMap(runByName(name), (pull) =>
    pull ? Effect.succeed(pull) : refuse(404, `There is no pull "${name}". It may have been cleared from the ledger.`),
  )

const overview: Answer<Overview> = Effect.zipWith(listRemotes, aliveServices, (remotes, services) => ({
  remotes: remotes.map(({ name, url, site }) => ({
    name,
    url,
    channels: (site?.channels ?? []).map(({ id, label }) => ({ id, label })),
    types: Object.keys(site?.types ?? {}),
  })),
  services: services.map(({ kind }) => kind),
}))

const Pulls = z.object({ cursor: After.refine((id) => id < 2 ** 31, "is too large"), limit: Limit })

const listPulls = ({ cursor, limit }: z.infer<typeof Pulls>): Answer<Page<PullView>> =>
  Effect.map(recentRuns(limit + 1, cursor || undefined), (pulls) => {
    const { items, next } = pageOf(pulls, limit)
    return { items: items.map(viewOf), next }
  })

const describe = (name: string): Answer<PullDetail> =>
  Effect.flatMap(findPull(name), (pull) => Effect.map(phasesOf(pull.id), (phases) => ({ ...viewOf(pull), phases })))

const start: Answer<PullView> = Effect.gen(function* () {
  const request = readPullRequest(yield* bodyAs(z.unknown()))
  return request instanceof UsageError ? yield* request : viewOf(yield* createPull(request))
})

const cancel = (name: string): Answer<PullView> =>
  Effect.gen(function* () {
    const { id } = yield* findPull(name)
    if (!(yield* stopRun(id, "cancelled", null))) return yield* refuse(409, `Pull ${name} has ended already.`)
    return viewOf(yield* findPull(name))
  })

/** Retries a pull. One that ended early is repeated whole, because more than its failures is undone. */
const retry = (name: string): Answer<PullView> =>
  Effect.flatMap(findPull(name), (pull) =>
    pull.state === "failed" || pull.state === "cancelled" ? createRepeat(asPull(pull)) : createRetry(asPull(pull)),
  ).pipe(
    Effect.catchTag("UsageError", ({ message }) => refuse(409, message)),
    Effect.map(viewOf),
  )

const Problems = InPull.extend({ level: z.enum(["failure", "warning"]), cursor: After, limit: Limit })

const listProblems = ({ pull, level, cursor, limit }: z.infer<typeof Problems>): Answer<Page<Problem>> =>
  Effect.flatMap(findPull(pull), ({ id }) => readProblems(id, level, cursor, limit + 1)).pipe(
    Effect.map((problems) => pageOf(problems, limit)),
  )

export const pullRoutes: Routes = HttpRouter.fromIterable([
  get("/overview", z.object(), () => overview),
  get("/pulls", Pulls, listPulls),
  post("/pulls", z.object(), () => start),
  get("/pulls/:pull", InPull, ({ pull }) => describe(pull)),
  post("/pulls/:pull/cancel", InPull, ({ pull }) => cancel(pull)),
  post("/pulls/:pull/retry", InPull, ({ pull }) => retry(pull)),
  get("/pulls/:pull/problems", Problems, listProblems),
])
