import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { SourceError } from "#drupal/http/transport"
import { type Detail, type Outcome, PAGE_SIZE, type Wanted } from "#drupal/read/source"
import { type Batcher, makeBatcher } from "#runtime/batcher"
import type { PullContext } from "./context.ts"

export interface Fetch {
  readonly actor: number
  readonly wanted: Wanted
  readonly language: string
  readonly detail: Detail
}

/** Fetches one entity. The questions of many actors are merged into requests for up to 50. */
export type FetchBatcher = (fetch: Fetch) => Effect.Effect<Outcome, SourceError>

/** `moreToCome` says whether actors are at work that may soon ask for more. */
export const openFetchBatcher = Effect.fnUntraced(function* (
  { remote, source, access }: PullContext,
  moreToCome: () => boolean,
): Effect.fn.Return<FetchBatcher, never, SqlClient | Scope> {
  const context = yield* Effect.context<SqlClient | Scope>()

  const fetchAll = Effect.fnUntraced(function* (
    fetches: ReadonlyArray<Fetch>,
  ): Effect.fn.Return<ReadonlyArray<Outcome>, SourceError, SqlClient> {
    const [{ language, detail }] = fetches as [Fetch]
    const wanted = [...new Map(fetches.map((fetch) => [fetch.wanted.uuid, fetch.wanted])).values()]
    const outcomes = yield* access.trackedLazily(
      fetches.map(({ actor }) => actor),
      source.fetch(wanted, language, detail),
    )
    const byUuid = new Map(wanted.map(({ uuid }, at) => [uuid, outcomes[at]]))
    return fetches.map((fetch) => byUuid.get(fetch.wanted.uuid) as Outcome)
  })

  const queues = new Map<string, Batcher<Fetch, Outcome, SourceError>>()
  let running = 0
  const openQueue = makeBatcher({
    size: PAGE_SIZE,
    concurrency: remote.settings.concurrency,
    hold: moreToCome,
    hasRoom: () => running < remote.settings.concurrency && !moreToCome(),
    run: (fetches: ReadonlyArray<Fetch>) =>
      Effect.acquireUseRelease(
        Effect.sync(() => running++),
        () => fetchAll(fetches),
        () => Effect.sync(() => running--),
      ),
  })
  const opening = yield* Effect.makeSemaphore(1)
  const open = Effect.fnUntraced(function* (key: string): Effect.fn.Return<void> {
    if (!queues.has(key)) queues.set(key, yield* Effect.provide(openQueue, context))
  }, opening.withPermits(1))
  const fetch: FetchBatcher = (one) => {
    const key = `${one.detail} ${one.language} ${one.wanted.type}`
    return queues.get(key)?.(one) ?? Effect.flatMap(open(key), () => fetch(one))
  }
  return fetch
})
