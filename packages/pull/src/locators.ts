import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { type Db, retryOnOutage } from "#database/sql"
import { writeAll } from "#database/writes"
import type { SourceError } from "#drupal/http/transport"
import { PAGE_SIZE } from "#drupal/read/source"
import type { FoundReference, Target } from "#processors/types"
import { keyOf, type Locator, MAX_LOCATOR_CHARS } from "#protocol/locator"
import { storable } from "#protocol/text"
import { makeBatcher } from "#runtime/batcher"
import { sharedLookup } from "#runtime/sql-batcher"
import type { PullContext } from "./context.ts"
import { type Name, namesWrite, readNames } from "./sql/names.ts"

export const isLocator = (target: Target): target is Locator =>
  target.kind === "number" || target.kind === "alias" || target.kind === "file"

export const locatorKey = (locator: Locator): string => storable(keyOf(locator).slice(0, MAX_LOCATOR_CHARS))

/** What the locators among these references mean. Where the source could not say, the answer is its error's message. */
export type ResolveLocators = (found: ReadonlyArray<FoundReference>) => Db<ReadonlyMap<string, Name | string>>

/** Asks the source once per pull for each number, alias and file URI, and keeps the answer in the ledger. */
export const openLocatorResolver = Effect.fnUntraced(function* (
  { pull: { id: pullId }, source, access }: PullContext,
  moreToCome: () => boolean,
): Effect.fn.Return<ResolveLocators, never, SqlClient | Scope> {
  const readKnown = yield* sharedLookup((keys) => readNames(pullId, keys))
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

  return (found) =>
    Effect.gen(function* () {
      const locators = new Map(
        found.flatMap(({ target }) => (isLocator(target) ? [[locatorKey(target), target] as const] : [])),
      )
      const names = new Map<string, Name | string>()
      if (locators.size === 0) return names
      const known = yield* readKnown([...locators.keys()])
      const unknown = [...locators].filter(([key, locator]) => {
        const name = known.get(key) ?? (key === keyOf(locator) ? undefined : { key, uuid: null, answer: "unknown" })
        if (name) names.set(key, name)
        return !name
      })
      const look = ([key, locator]: [string, Locator]): Db<unknown> =>
        locate(locator).pipe(
          Effect.catchTag("SourceError", ({ message }) => Effect.succeed(message)),
          Effect.map((name) => names.set(key, name)),
        )
      if (unknown.length > 0) yield* Effect.forEach(unknown, look, { concurrency: 200, discard: true })
      return names
    })
})
