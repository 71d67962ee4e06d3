import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { FerryError } from "#protocol/errors"
import { pruneRefusal } from "#protocol/prune"
import type { Push } from "./context.ts"
import { type LostTranslations, removesTranslations } from "./lost-translations.ts"
import { measureRemovals } from "./sql/removals.ts"

/** Why a push must remove nothing, or null. A retry of part of a push is measured by that push, which passed. */
export const guardRefusal = ({ id, options }: Push): Db<FerryError | null> =>
  options.forcePrune || options.retryOf !== undefined
    ? Effect.succeed(null)
    : Effect.map(measureRemovals(id), ({ gone, translated, held }) =>
        pruneRefusal(
          gone + translated,
          held,
          `the store has removed${translated > 0 ? " all or part of" : ""}`,
          "push",
        ),
      )

/** Leaves lost translations where they are if the guard refuses the prune. Its answer is fixed once the listing ends. */
export function makeTranslationGuard(push: Push): (plan: LostTranslations) => Db<LostTranslations> {
  let isRefused: boolean | undefined
  const oneAtATime = Effect.unsafeMakeSemaphore(1).withPermits(1)
  const ask = Effect.gen(function* () {
    return (isRefused ??= (yield* guardRefusal(push)) !== null)
  })
  const stayBecause = "the prune would remove too much, and needs --force-prune"
  return (plan) =>
    removesTranslations(plan)
      ? Effect.map(oneAtATime(ask), (refused) => (refused ? { ...plan, stayBecause } : plan))
      : Effect.succeed(plan)
}
