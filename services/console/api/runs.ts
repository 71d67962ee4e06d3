import * as HttpRouter from "@effect/platform/HttpRouter"
import * as Effect from "effect/Effect"
import * as z from "zod"
import { checked } from "#database/checked"
import { aliveServices, type ServiceKind } from "#ledger/leases"
import { type Problem, readProblems } from "#ledger/problems"
import { recentRuns, type Run, runByName, stopRun, summaryOf } from "#ledger/runs"
import { phasesOf, type PhaseSpan } from "#ledger/timeline/phases"
import { UsageError } from "#protocol/errors"
import { type PullOptions, readPullRequest } from "#protocol/pull"
import { type Gap, type PushOptions, readPushRequest } from "#protocol/push"
import { RunId, type RunSummary } from "#protocol/run"
import type { Channel } from "#protocol/site"
import { pluralOf, worded } from "#protocol/words"
import { createRepeat, createRequestedPull, createRetry } from "#pull/create"
import { asPull } from "#pull/sql/pulls"
import { asPush } from "#push/context"
import { createPush, createPushRetry } from "#push/create"
import { gapsOfPush, pushesAfter } from "#push/sql/pushes"
import { listRemotes } from "#remotes/registry"
import { type Page, pageOf } from "#store/browse/page"
import { refuse } from "../refusal.ts"
import { After, type Answer, bodyAs, get, Limit, post, type Route, type Routes } from "./route.ts"

export const RUN_KINDS = ["pull", "push"] as const

export interface RunRef {
  readonly kind: string
  readonly name: string
}

export interface RunView extends RunSummary, RunRef {
  readonly options: PullOptions | PushOptions
  /** It was asked to end early, and has not ended yet. */
  readonly stopping: boolean
}

export interface RunDetail extends RunView {
  readonly phases: ReadonlyArray<PhaseSpan>
  /** Of a push: what its destination lacks. */
  readonly missing?: ReadonlyArray<Gap>
  /** Of a pull with destinations: the pushes that it has started. */
  readonly pushes?: ReadonlyArray<RunView>
}

/** What a pull can be started from, or a push sent to. A remote's login settings stay on the server. */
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

const viewOf = (run: Run): RunView => ({
  ...summaryOf(run),
  kind: run.kind,
  name: run.name,
  options: run.options as RunView["options"],
  stopping: run.state === "running" && run.stopping !== null,
})

const findRun = (kind: string, name: string): Answer<Run> =>
  Effect.flatMap(runByName(name), (run) =>
    run?.kind === kind
      ? Effect.succeed(run)
      : refuse(
          404,
          `There is no ${kind} "${name}". ${run ? `That is a ${run.kind}.` : "It may have been cleared from the ledger."}`,
        ),
  )

/** Makes the routes about one run, such as `/pulls/:pull/graph`, for a kind of run. */
export const runRouteOf =
  (kind: string) =>
  <Input>(
    route: typeof get,
    rest: string,
    input: z.ZodType<Input>,
    answer: (run: Run, input: Input) => Answer<object>,
  ): Route =>
    route(`/${pluralOf(kind)}/:${kind}${rest}`, z.looseObject({ [kind]: RunId }), (given) =>
      Effect.flatMap(checked(input, given), (valid) =>
        Effect.flatMap(findRun(kind, String(given[kind])), (run) => answer(run, valid)),
      ),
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

const Runs = z.object({ cursor: After.refine((id) => id < 2 ** 31, "is too large"), limit: Limit })

const listRuns = (kind: string, { cursor, limit }: z.infer<typeof Runs>): Answer<Page<RunView>> =>
  Effect.map(recentRuns(kind, limit + 1, cursor || undefined), (runs) => {
    const { items, next } = pageOf(runs, limit)
    return { items: items.map(viewOf), next }
  })

const describe = (run: Run): Answer<RunDetail> =>
  Effect.gen(function* () {
    const detail = { ...viewOf(run), phases: yield* phasesOf(run.id) }
    if (run.kind === "push") return { ...detail, missing: yield* gapsOfPush(run.id) }
    return asPull(run).options.to ? { ...detail, pushes: (yield* pushesAfter(run)).map(viewOf) } : detail
  })

const start = <Request>(
  read: (body: unknown) => Request | UsageError,
  create: (request: Request) => Answer<Run>,
): Answer<RunView> =>
  Effect.gen(function* () {
    const request = read(yield* bodyAs(z.unknown()))
    return request instanceof UsageError ? yield* request : viewOf(yield* create(request))
  })

const cancel = ({ id, kind, name }: Run): Answer<RunView> =>
  Effect.gen(function* () {
    if (!(yield* stopRun(id, "cancelled", null)))
      return yield* refuse(409, `${worded(kind)} ${name} has ended already.`)
    return viewOf(yield* findRun(kind, name))
  })

/** A run that ended early is repeated whole, because more than its failures is undone. */
function createAgain(run: Run): Answer<Run> {
  if (run.kind === "push") return createPushRetry(asPush(run))
  return run.state === "failed" || run.state === "cancelled" ? createRepeat(asPull(run)) : createRetry(asPull(run))
}

const retry = (run: Run): Answer<RunView> =>
  createAgain(run).pipe(
    Effect.catchTag("UsageError", ({ message }) => refuse(409, message)),
    Effect.map(viewOf),
  )

const Problems = z.object({ level: z.enum(["failure", "warning"]), cursor: After, limit: Limit })

const listProblems = ({ id }: Run, { level, cursor, limit }: z.infer<typeof Problems>): Answer<Page<Problem>> =>
  Effect.map(readProblems(id, level, cursor, limit + 1), (problems) => pageOf(problems, limit))

export const runRoutes: Routes = HttpRouter.fromIterable([
  get("/overview", z.object(), () => overview),
  post("/pulls", z.object(), () => start(readPullRequest, createRequestedPull)),
  post("/pushes", z.object(), () => start(readPushRequest, createPush)),
  ...RUN_KINDS.flatMap((kind) => {
    const route = runRouteOf(kind)
    return [
      get(`/${pluralOf(kind)}`, Runs, (page) => listRuns(kind, page)),
      route(get, "", z.object(), describe),
      route(post, "/cancel", z.object(), cancel),
      route(post, "/retry", z.object(), retry),
      route(get, "/problems", Problems, listProblems),
    ]
  }),
])
