/** Decides which conflicts a push may overwrite. Consent covers what was named or shown, as it was then. */
import { createHash } from "node:crypto"
import type { Note } from "#ledger/notes"
import type { Finding } from "#protocol/module-api"
import type { PushOptions } from "#protocol/push"
import type { PushActor } from "./sql/actors.ts"
import type { FoundConflict } from "./sql/conflicts.ts"

type Shown = Pick<FoundConflict, "reason" | "differences" | "fingerprint">

/** Identifies what a listing shows of a conflict. `VERSION` in sql/conflicts.ts gives the same for a stored one. */
const versionOf = ({ reason, differences, fingerprint }: Shown): string =>
  createHash("sha256")
    .update(reason + JSON.stringify(differences))
    .digest("hex") + fingerprint

/** Overwriting covers the selection, and leaves its dependencies alone. */
const isOverwritten = ({ overwrite }: PushOptions, { role }: PushActor): boolean => overwrite && role !== "dependency"

/** Whether someone chose the destination's version over `digest`. Only naming the entity overrules that choice. */
export function isKept(options: PushOptions, actor: PushActor, digest: string): boolean {
  const isNamed = options.namedByPull ?? (options.uuidCount > 0 && options.types.length === 0)
  return actor.keptAgainst === digest && !(isNamed && isOverwritten(options, actor))
}

/** `found` is the entity as the push first looked it up. An older module gives it no fingerprint. */
export function mayOverwrite(options: PushOptions, actor: PushActor, found: Finding | null, conflict: Shown): boolean {
  if (!isOverwritten(options, actor)) return false
  // The version of a conflict that an earlier release stored lacks the fingerprint at its end.
  if (options.shown !== undefined) return versionOf(conflict).startsWith(options.shown)
  return found?.id != null && (found.fingerprint ?? conflict.fingerprint) === conflict.fingerprint
}

/** Explains a conflict that remains although the push was to overwrite it. */
export function notOverwritten(options: PushOptions, actor: PushActor): ReadonlyArray<Note> {
  const since = options.shown === undefined ? "this push began" : "its conflict was listed"
  const message = `It was not overwritten, because it has changed since ${since}. Look again with: ferry conflicts list`
  return isOverwritten(options, actor) ? [{ level: "warning", message }] : []
}

export function keptNotes(options: PushOptions, actor: PushActor): ReadonlyArray<Note> {
  const message =
    "It was not overwritten, because someone chose to keep the destination's version. Name it with --uuid."
  return isOverwritten(options, actor) ? [{ level: "warning", message }] : []
}
