import * as z from "zod"
import { check } from "./check.ts"
import { UsageError } from "./errors.ts"
import { FollowRule, Language, RemoteName, TypedType } from "./remote.ts"
import { isUuid } from "./resource.ts"
import { RunId, type RunSummary } from "./run.ts"

export const MAX_SELECTED_UUIDS = 1_000_000

export const Uuid = z
  .string()
  .transform((text) => text.trim().toLowerCase())
  .refine(isUuid, "must be a UUID such as 6f1c2a9e-3b7d-4c58-9e10-2d4f6a8b0c1e")

/** A UUID, a local ID, a URL, an alias or a path such as `node/5`. It is kept with the run, so it may hold no login. */
export const TypedEntity = z
  .string()
  .trim()
  .regex(/^[^\p{Cc}\p{Cs}]{1,2000}$/u, "must be a UUID, a URL, an alias or a path such as node/5")
  .refine((text) => !/^(\w+:)?\/\/[^/]*@/.test(text), "must have no login in it")

export const MAX_SELECTED_NAMES = 1000

/** A list, of which a single item may be given bare. */
export const oneOrMore = (list: z.ZodType<Array<string>>): z.ZodType<Array<string>> =>
  z.preprocess((one) => (typeof one === "string" ? [one] : one), list)

/** The message on `ferry.pull`, and what the command's flags become. */
export const PullRequest = z.strictObject({
  remote: RemoteName,
  id: RunId.optional(),
  /** Selects every type of content that the site lists. */
  all: z.boolean().optional(),
  channels: z
    .array(z.string().regex(/^[\w.-]{1,200}$/, "must be a channel's ID"))
    .max(1000)
    .default([]),
  types: z.array(TypedType).max(1000).default([]),
  uuids: z.array(Uuid).max(MAX_SELECTED_UUIDS).default([]),
  /** Entities by any name. The pull asks the source which they are when it starts. */
  entities: oneOrMore(z.array(TypedEntity).max(MAX_SELECTED_NAMES)).optional(),
  lang: oneOrMore(z.array(Language).max(200)).default([]),
  depth: z.int().min(0).max(1_000_000).optional(),
  follow: z.array(FollowRule).max(200).default([]),
  noFollow: z.array(FollowRule).max(200).default([]),
  noFiles: z.boolean().default(false),
  force: z.boolean().default(false),
  dryRun: z.boolean().default(false),
  prune: z.boolean().default(false),
  forcePrune: z.boolean().default(false),
  strict: z.boolean().default(false),
  /** The destinations to which what the pull met is pushed afterwards. */
  to: oneOrMore(z.array(RemoteName).min(1).max(100)).optional(),
  overwrite: z.boolean().optional(),
})
export type PullRequest = z.infer<typeof PullRequest>

/** What the ledger keeps of a request. The UUIDs are rows of their own. */
export interface PullOptions extends Omit<PullRequest, "remote" | "id" | "uuids"> {
  /** Of `uuids` and `entities` together. */
  readonly uuidCount: number
  /** The pull whose failures and warnings this one runs again. */
  readonly retryOf?: string
  /** It repeats an earlier pull, so its pushes do not prune. */
  readonly isRepeat?: true
  /** It keeps a copy of each entity as it read it, for an audit. */
  readonly snapshot?: true | undefined
}

export type ReferenceState = "resolved" | "missing" | "forbidden" | "failed" | "not_followed" | "pending"

/** `ferry pull --json`, and the body of a pull's events. */
export interface PullSummary extends RunSummary {
  readonly pull: string
}

/** Refuses selectors that were given and are all empty, which must not be read as "everything". */
export function emptySelection<Field extends string>(
  given: unknown,
  request: { readonly [K in NoInfer<Field>]?: ReadonlyArray<string> | undefined },
  selectors: ReadonlyArray<Field>,
  otherwise: string,
): UsageError | undefined {
  const field = selectors.find((one) => (given as Record<string, unknown>)[one] !== undefined)
  if (!field || selectors.some((one) => request[one]?.length)) return undefined
  return new UsageError({ field, message: `${field}: is empty. Leave it out to ${otherwise}.` })
}

export function readPullRequest(value: unknown, nameOf: (field: string) => string = String): PullRequest | UsageError {
  const request = check(PullRequest, value, nameOf)
  if (request instanceof UsageError) return request
  const refuse = (field: string, problem: string): UsageError =>
    new UsageError({ field, message: `${nameOf(field)}: ${problem}` })
  if (request.forcePrune && !request.prune) return refuse("forcePrune", `needs ${nameOf("prune")} as well`)
  if (request.overwrite && !request.to) return refuse("overwrite", `needs ${nameOf("to")} as well`)
  if (request.to && request.dryRun)
    return refuse(
      "to",
      "a dry run stores nothing to push. Pull first, then plan the push with: ferry push DESTINATION --dry-run",
    )
  if (request.all) return request
  return emptySelection(value, request, ["channels", "types", "uuids", "entities"], "pull every node") ?? request
}
