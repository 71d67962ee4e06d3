import * as z from "zod"
import { check } from "./check.ts"
import { UsageError } from "./errors.ts"
import { FollowRule, Language, RemoteName, TypeName } from "./remote.ts"
import { isUuid } from "./resource.ts"
import { RunId, type RunSummary } from "./run.ts"

export const MAX_SELECTED_UUIDS = 1_000_000

export const Uuid = z
  .string()
  .transform((text) => text.trim().toLowerCase())
  .refine(isUuid, "must be a UUID such as 6f1c2a9e-3b7d-4c58-9e10-2d4f6a8b0c1e")

/** The message on `ferry.pull`, and what the command's flags become. */
export const PullRequest = z.strictObject({
  remote: RemoteName,
  id: RunId.optional(),
  channels: z
    .array(z.string().regex(/^[\w.-]{1,200}$/, "must be a channel's ID"))
    .max(1000)
    .default([]),
  types: z.array(TypeName).max(1000).default([]),
  uuids: z.array(Uuid).max(MAX_SELECTED_UUIDS).default([]),
  lang: z.preprocess((one) => (typeof one === "string" ? [one] : one), z.array(Language).max(200)).default([]),
  depth: z.int().min(0).max(1_000_000).optional(),
  follow: z.array(FollowRule).max(200).default([]),
  noFollow: z.array(FollowRule).max(200).default([]),
  noFiles: z.boolean().default(false),
  force: z.boolean().default(false),
  dryRun: z.boolean().default(false),
  prune: z.boolean().default(false),
  forcePrune: z.boolean().default(false),
  strict: z.boolean().default(false),
})
export type PullRequest = z.infer<typeof PullRequest>

/** What the ledger keeps of a request. The UUIDs are rows of their own. */
export interface PullOptions extends Omit<PullRequest, "remote" | "id" | "uuids"> {
  readonly uuidCount: number
  /** The pull whose failures and warnings this one runs again. */
  readonly retryOf?: string
}

export type ReferenceState = "resolved" | "missing" | "forbidden" | "failed" | "not_followed" | "pending"

/** `ferry pull --json`, and the body of a pull's events. */
export interface PullSummary extends RunSummary {
  readonly pull: string
}

/** An empty list that was given selects nothing, which must not be read as "every node". */
export function readPullRequest(value: unknown, nameOf: (field: string) => string = String): PullRequest | UsageError {
  const request = check(PullRequest, value, nameOf)
  if (request instanceof UsageError) return request
  if (request.forcePrune && !request.prune)
    return new UsageError({ field: "forcePrune", message: `${nameOf("forcePrune")}: needs ${nameOf("prune")} as well` })
  const selectors = ["channels", "types", "uuids"] as const
  const given = selectors.find((field) => (value as Record<string, unknown>)[field] !== undefined)
  if (given && selectors.every((field) => request[field].length === 0))
    return new UsageError({ field: given, message: `${given}: is empty. Leave it out to pull every node.` })
  return request
}
