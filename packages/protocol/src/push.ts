import * as z from "zod"
import { check } from "./check.ts"
import { UsageError } from "./errors.ts"
import { emptySelection, MAX_SELECTED_NAMES, MAX_SELECTED_UUIDS, oneOrMore, TypedEntity, Uuid } from "./pull.ts"
import { Langcode, RemoteName, TypedType } from "./remote.ts"
import { RunId, type RunSummary } from "./run.ts"

/** The message on `ferry.push`, and what the command's flags become. */
export const PushRequest = z.strictObject({
  remote: RemoteName,
  id: RunId.optional(),
  /** Only what was pulled from this remote is selected. */
  from: RemoteName.optional(),
  types: z.array(TypedType).max(1000).default([]),
  uuids: z.array(Uuid).max(MAX_SELECTED_UUIDS).default([]),
  /** Stored entities by any name. */
  entities: oneOrMore(z.array(TypedEntity).max(MAX_SELECTED_NAMES)).optional(),
  lang: oneOrMore(z.array(Langcode).max(200)).default([]),
  dryRun: z.boolean().default(false),
  overwrite: z.boolean().default(false),
  prune: z.boolean().default(false),
  forcePrune: z.boolean().default(false),
  strict: z.boolean().default(false),
})
export type PushRequest = z.infer<typeof PushRequest>

/** What the ledger keeps of a request. The UUIDs are rows of their own. */
export interface PushOptions extends Omit<PushRequest, "remote" | "id" | "uuids" | "entities"> {
  readonly uuidCount: number
  /** The pull whose entities are the selection. */
  readonly afterPull?: string
  /** The push whose failures, warnings and conflicts this one runs again. */
  readonly retryOf?: string
  /** A retry removes only what this earlier push had planned to remove. */
  readonly removalsOf?: string
  /** Whether the pull in `afterPull` named each entity that it selected. */
  readonly namedByPull?: boolean
  /** The version of the one conflict that this push may overwrite. */
  readonly shown?: string
}

/** `ferry push --json`, and the body of a push's events. */
export interface PushSummary extends RunSummary {
  readonly push: string
  readonly conflicts: number
}

/** Something that the content needs and the destination lacks. */
export interface Gap {
  readonly kind: "type" | "field" | "language" | "format" | "state" | "scheme"
  /** Such as `node--article`, `node--article.field_tags` or `de`. */
  readonly name: string
  readonly message: string
}

export function readPushRequest(value: unknown, nameOf: (field: string) => string = String): PushRequest | UsageError {
  const request = check(PushRequest, value, nameOf)
  if (request instanceof UsageError) return request
  if (request.forcePrune && !request.prune)
    return new UsageError({ field: "forcePrune", message: `${nameOf("forcePrune")}: needs ${nameOf("prune")} as well` })
  return emptySelection(value, request, ["types", "uuids", "entities"], "push the whole store") ?? request
}
