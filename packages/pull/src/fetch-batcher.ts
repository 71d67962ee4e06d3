import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { type Batcher, makeBatcher } from "#runtime/batcher"
import { type Detail, type Outcome, PAGE_SIZE, type Source, type Wanted } from "#drupal/read/source"
import type { SourceError } from "#drupal/http/transport"
import { keyOf, type Locator } from "#protocol/locator"
import { type Name, namesWrite, readNames } from "./sql/names.ts"
import type { StoredRemote } from "#remotes/registry"
import { retryOnOutage } from "#database/sql"
import { writeAll } from "#database/writes"
import type { Access } from "#remotes/access"

export interface Fetch {
  readonly actor: number
  readonly wanted: Wanted
  readonly language: string
  readonly detail: Detail
}

/** An actor's single questions to the source, merged into requests for up to 50 entities. */
export interface SourceDesk {
  readonly fetch: (fetch: Fetch) => Effect.Effect<Outcome, SourceError>
  /** Asks the source once per pull, and keeps the answer in the ledger. */
  readonly locate: Batcher<Locator, Name, SourceError | SqlError>
}

export interface SourceDeskOptions {
  readonly pullId: number
  readonly remote: StoredRemote
  readonly source: Source
  readonly access: Access
  /** Whether actors are at work that may soon ask for more. */
  readonly moreToCome: () => boolean
}

export const openSourceDesk = (options: SourceDeskOptions): Effect.Effect<SourceDesk, never, SqlClient | Scope> =>
  Effect.gen(function* () {
    const { pullId, remote, source, access, moreToCome } = options
    const context = yield* Effect.context<SqlClient | Scope>()

    const fetchAll = (fetches: ReadonlyArray<Fetch>): Effect.Effect<ReadonlyArray<Outcome>, SourceError, SqlClient> =>
      Effect.gen(function* () {
        const [{ language, detail }] = fetches as [Fetch]
        const wanted = [...new Map(fetches.map((fetch) => [fetch.wanted.uuid, fetch.wanted])).values()]
        const outcomes = yield* access.tracked(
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
    const fetch: SourceDesk["fetch"] = (one) => {
      const key = `${one.detail} ${one.language} ${one.wanted.type}`
      const open = Effect.gen(function* () {
        if (!queues.has(key)) queues.set(key, yield* Effect.provide(openQueue, context))
      })
      return queues.get(key)?.(one) ?? Effect.flatMap(opening.withPermits(1)(open), () => fetch(one))
    }

    const locate = yield* makeBatcher({
      size: PAGE_SIZE,
      // One at a time, so that each batch sees what the one before it found.
      concurrency: 1,
      hold: moreToCome,
      isolate: (error: SourceError | SqlError) => error._tag === "SourceError" && error.status === 500,
      run: (locators: ReadonlyArray<Locator>) =>
        Effect.gen(function* () {
          const known = new Map(yield* retryOnOutage(readNames(pullId, locators.map(keyOf))))
          const unknown = new Map(locators.map((one) => [keyOf(one), one] as const).filter(([key]) => !known.has(key)))
          const answers = unknown.size > 0 ? yield* access.tracked([], source.locate([...unknown.values()])) : []
          const names = [...unknown.keys()].map((key, at): Name => {
            const answer = answers[at] ?? "unknown"
            return typeof answer === "string"
              ? { key, uuid: null, answer }
              : { key, uuid: answer.uuid, answer: answer.type }
          })
          yield* retryOnOutage(writeAll(namesWrite(pullId, names)))
          for (const name of names) known.set(name.key, name)
          return locators.map((locator) => known.get(keyOf(locator)) as Name)
        }),
    })
    return { fetch, locate }
  })
