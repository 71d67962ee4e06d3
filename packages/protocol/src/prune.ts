import { FerryError } from "./errors.ts"

/** A prune refuses to remove more than this share of the selection, unless it is a matter of a few entities. */
const MAX_SHARE = 0.25
const A_FEW = 3

/** Why a prune must not go ahead, or null. `lost` says what happened to the entities, and `again` how to insist. */
export function pruneRefusal(gone: number, total: number, lost: string, again: "pull" | "push"): FerryError | null {
  if (gone <= A_FEW || gone <= total * MAX_SHARE) return null
  return new FerryError({
    message:
      `Nothing was removed: ${lost} ${gone} of ${total} entities, which is over ` +
      `${MAX_SHARE * 100}% of the selection. If that is right, ${again} again with --prune --force-prune.`,
  })
}
