/** The module's routes for a rollback: `changes`, `referrers` and `undo`. docs/rollback.md gives the rules. */
import * as z from "zod"

/** Asks `changes` or `referrers` for the page after a place. The first page is after 0. */
export interface PageRequest {
  readonly undoLog: string
  readonly after: number
}

/** What an entity, its parts and its pending revision point at. */
const References = z.object({
  /** The targets of reference fields, such as `node/5`. */
  entities: z.array(z.string()),
  /** Every UUID in a value, in lower case. */
  uuids: z.array(z.string()),
  /** The URIs of link fields and the URLs in texts, as written. A `srcset` is one item. */
  urls: z.array(z.string()),
})
export type References = z.infer<typeof References>

const Obstacle = z.object({
  /** `pushed`: a later push changed it. `taken`: its old ID, alias or URI is another's. `lost`: its old body or target is gone. */
  code: z.enum(["edited", "pending", "pushed", "deleted", "in_use", "taken", "lost", "refused"]),
  message: z.string(),
})
export type Obstacle = z.infer<typeof Obstacle>

/** One entry of an undo log: what a push did to an entity and its parts. */
const LoggedChange = z.object({
  /** Its place in the log. */
  seq: z.int().positive(),
  entityType: z.string(),
  uuid: z.string(),
  id: z.int(),
  label: z.string().nullable(),
  action: z.enum(["created", "updated", "unpublished", "deleted"]),
  /** It has been rolled back, or was created and is gone. */
  undone: z.boolean(),
  obstacle: Obstacle.nullable(),
  /** The aliases, and the file's URI, that undoing it would take away. */
  aliases: z.array(z.string()),
  fileUri: z.string().nullable(),
  references: References,
})
export type LoggedChange = z.infer<typeof LoggedChange>

/** An empty page is the end. A log that is `expired` lists nothing. */
export const ChangesAnswer = z.object({ keepDays: z.number(), expired: z.boolean(), changes: z.array(LoggedChange) })
export type ChangesAnswer = z.infer<typeof ChangesAnswer>

/** An entity that was saved since the push began, and is not as that push left it. It may be listed again. */
const Referrer = z.object({ entityType: z.string(), id: z.int(), label: z.string().nullable(), references: References })
export type Referrer = z.infer<typeof Referrer>

/** Asking after `next` gives what follows, be it there now (`more`) or saved later. */
export const ReferrersAnswer = z.object({ referrers: z.array(Referrer), next: z.int(), more: z.boolean() })
export type ReferrersAnswer = z.infer<typeof ReferrersAnswer>

export interface UndoRequest {
  /** For the log message of each revision. */
  readonly push: string
  readonly undoLog: string
  readonly entities: ReadonlyArray<{ readonly entityType: string; readonly uuid: string }>
}

export const UndoResult = z.discriminatedUnion("status", [
  /** A repeat gives `undone` again. */
  z.object({ status: z.literal("undone"), uuid: z.string() }),
  /** Another entry of the log must be undone first. */
  z.object({ status: z.literal("waits"), uuid: z.string(), message: z.string() }),
  Obstacle.extend({ status: z.literal("left"), uuid: z.string() }),
  z.object({
    status: z.literal("failed"),
    uuid: z.string(),
    code: z.enum(["busy", "in_use", "refused", "invalid", "needs_body", "error"]),
    message: z.string(),
  }),
])
export type UndoResult = z.infer<typeof UndoResult>

/** Answers for the first entities, in order. It stops after one that is left or failed, which may need the others. */
export const UndoAnswer = z.object({ results: z.array(UndoResult).min(1) })
