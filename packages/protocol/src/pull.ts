import * as z from "zod"
import { UsageError } from "./errors.ts"
import { FollowRule, Language, RemoteName, TypeName } from "./remote.ts"
import { isUuid } from "./resource.ts"
import { printable, shorten } from "./text.ts"

export const MAX_SELECTED_UUIDS = 1_000_000

export const RunId = z
  .string()
  .regex(/^[A-Za-z0-9][\w-]{0,99}$/, "must be up to 100 letters, digits, dashes and underscores")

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

export type RunState = "running" | "done" | "failed" | "cancelled"

export const PHASES = [
  "starting",
  "listing",
  "importing",
  "breaking",
  "finalizing",
  "checking",
  "pruning",
  "linking",
  "indexing",
  "ended",
] as const
export type Phase = (typeof PHASES)[number]

export type ActorState =
  "listed" | "queued" | "paused" | "draft" | "saved" | "skipped" | "missing" | "forbidden" | "failed"

export type ReferenceState = "resolved" | "missing" | "forbidden" | "failed" | "not_followed" | "pending"

export type Change = "created" | "updated" | "unchanged" | "deleted"

export interface Counts {
  readonly created: number
  readonly updated: number
  readonly unchanged: number
  readonly deleted: number
  readonly drafts: number
  readonly failed: number
  readonly warnings: number
  /** Entities that the pull has met, and of those: not yet at rest, and waiting now. */
  readonly entities: number
  readonly open: number
  readonly paused: number
  /** Entities that had to wait at some time. */
  readonly waited: number
}

export const NO_COUNTS: Counts = {
  ...{ created: 0, updated: 0, unchanged: 0, deleted: 0, drafts: 0, failed: 0, warnings: 0 },
  ...{ entities: 0, open: 0, paused: 0, waited: 0 },
}

/** `ferry pull --json`, and the body of a pull's events. */
export interface PullSummary extends Counts {
  readonly pull: string
  readonly remote: string
  readonly state: RunState
  readonly phase: Phase
  readonly dryRun: boolean
  readonly requests: number
  readonly error: string | null
  readonly startedAt: string
  readonly endedAt: string | null
}

/** Plain words for the faults that a schema has no message of its own for. */
const plainly: z.core.$ZodErrorMap = (issue) => {
  const unit = issue.origin === "string" ? " characters" : issue.origin === "array" ? " items" : ""
  const verb = unit ? "have" : "be"
  if (issue.code === "too_small") return `must ${verb} ${issue.inclusive ? "at least" : "over"} ${issue.minimum}${unit}`
  if (issue.code === "too_big") return `must ${verb} ${issue.inclusive ? "at most" : "under"} ${issue.maximum}${unit}`
  if (issue.code === "invalid_value") return `must be one of ${issue.values.join(", ")}`
  if (issue.code === "invalid_key") return issue.issues[0]?.message
  if (issue.code !== "invalid_type" && issue.code !== "invalid_union") return undefined
  if (issue.input === undefined) return "is needed"
  return issue.code === "invalid_type" ? `must be ${EXPECTED[issue.expected] ?? `a ${issue.expected}`}` : undefined
}

const EXPECTED: Readonly<Record<string, string>> = {
  int: "a whole number",
  array: "a list",
  object: "an object",
  boolean: "true or false",
}

/** Checks a value from outside. The error names the first field at fault, as `nameOf` spells it. */
export function check<A>(
  schema: z.ZodType<A>,
  value: unknown,
  nameOf: (field: string) => string = (field) => field,
): A | UsageError {
  const result = schema.safeParse(value, { error: plainly })
  if (result.success) return result.data
  const issue = result.error.issues[0]
  const unknown = issue?.code === "unrecognized_keys"
  const path = [...(issue?.path ?? []), ...(unknown ? issue.keys.slice(0, 1) : [])]
  const field = shorten(printable(path.map(String).join(".")), 100)
  const problem = unknown ? "is not a known field" : printable(issue?.message ?? "is not valid")
  return new UsageError(field ? { field, message: `${nameOf(field)}: ${problem}` } : { message: problem })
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
