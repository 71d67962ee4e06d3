import type { SqlClient } from "@effect/sql/SqlClient"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { type Db, type DbReturn, retryOnOutage } from "#database/sql"
import { writeAll } from "#database/writes"
import type { SourceError } from "#drupal/http/transport"
import { type Located, PAGE_SIZE } from "#drupal/read/source"
import type { Target } from "#processors/types"
import { keyOf, type Locator, MAX_LOCATOR_CHARS } from "#protocol/locator"
import { storable } from "#protocol/text"
import { makeBatcher } from "#runtime/batcher"
import { sharedLookup } from "#runtime/sql-batcher"
import type { PullContext } from "./context.ts"
import { type Name, namesWrite, readNames, REDIRECT } from "./sql/names.ts"

export const isLocator = (target: Target): target is Locator =>
  target.kind === "number" || target.kind === "alias" || target.kind === "file"

export const locatorKey = (locator: Locator): string => storable(keyOf(locator).slice(0, MAX_LOCATOR_CHARS))

/** What locators mean, by `locatorKey`. Where the source could not say, the answer is its error's message. */
export type ResolveLocators = (locators: ReadonlyArray<Locator>) => Db<ReadonlyMap<string, Name | string>>

/** A look-up that failed has used up its retries, so the pages that share its link do not wait for them again. */
const FAILURE_KEPT_MS = 60_000

function nameOf(key: string, answer: Located): Name | string {
  if (typeof answer === "string") return { key, uuid: null, answer }
  if ("failure" in answer) return answer.failure
  if ("redirect" in answer) return { key, uuid: null, answer: REDIRECT + answer.redirect }
  return { key, uuid: answer.uuid, answer: answer.type }
}

/** Asks the source once per pull for each number, alias and file URI, and keeps the answer in the ledger. */
export const openLocatorResolver = Effect.fnUntraced(function* (
  { pull: { id: pullId }, source, access }: PullContext,
  moreToCome: () => boolean,
): Effect.fn.Return<ResolveLocators, never, SqlClient | Scope> {
  const readKnown = yield* sharedLookup((keys) => readNames(pullId, keys))
  const failures = new Map<string, { readonly message: string; readonly atMs: number }>()
  const locate = yield* makeBatcher({
    size: PAGE_SIZE,
    // One at a time, so that each batch sees what the one before it found.
    concurrency: 1,
    hold: moreToCome,
    run: Effect.fnUntraced(function* (
      locators: ReadonlyArray<Locator>,
    ): DbReturn<ReadonlyArray<Name | string>, SourceError> {
      const known = new Map<string, Name | string>(yield* retryOnOutage(readNames(pullId, locators.map(keyOf))))
      const nowMs = yield* Clock.currentTimeMillis
      for (const [key, { message, atMs }] of failures)
        if (nowMs - atMs > FAILURE_KEPT_MS) failures.delete(key)
        else if (!known.has(key)) known.set(key, message)
      const unknown = new Map(locators.map((one) => [keyOf(one), one] as const).filter(([key]) => !known.has(key)))
      const answers = unknown.size > 0 ? yield* access.tracked([], source.locate([...unknown.values()])) : []
      const atMs = yield* Clock.currentTimeMillis
      const names = [...unknown.keys()].flatMap((key, at) => {
        const name = nameOf(key, answers[at] ?? "unknown")
        known.set(key, name)
        if (typeof name === "string") failures.set(key, { message: name, atMs })
        return typeof name === "string" ? [] : name
      })
      yield* retryOnOutage(writeAll(namesWrite(pullId, names)))
      return locators.map((locator) => known.get(keyOf(locator)) as Name | string)
    }),
  })

  return Effect.fnUntraced(function* (asked: ReadonlyArray<Locator>): DbReturn<ReadonlyMap<string, Name | string>> {
    const locators = new Map(asked.map((locator) => [locatorKey(locator), locator]))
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
