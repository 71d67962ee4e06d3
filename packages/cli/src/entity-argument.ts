import * as Args from "@effect/cli/Args"
import * as Effect from "effect/Effect"
import { check } from "#protocol/check"
import { UsageError } from "#protocol/errors"
import { Uuid } from "#protocol/pull"
import type { EntitySummary } from "#store/usage/find"

export const entityArgument: Args.Args<string> = Args.text({ name: "entity" }).pipe(
  Args.withDescription("A UUID, a local ID, or the URL of a file."),
)

/** How a field of a request is written on the command line. */
export const asFlag = (field: string): string =>
  /^(entity|file)$/.test(field) ? field : `--${field.replace(/s\.\d+$/, "").replace("langcode", "lang")}`

export const describeEntity = ({ id, type, label }: EntitySummary): string =>
  `${type} ${id}${label === null ? "" : ` "${label}"`}`

export function uuidArgument(given: string): Effect.Effect<string, UsageError> {
  const uuid = check(Uuid, given)
  return uuid instanceof UsageError ? new UsageError({ message: `The entity ${uuid.message}` }) : Effect.succeed(uuid)
}
