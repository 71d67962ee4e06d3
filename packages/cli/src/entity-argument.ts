import * as Args from "@effect/cli/Args"
import type { Origin } from "#store/names/origin"
import type { EntitySummary } from "#store/usage/find"

export const ENTITY_NAMES = "A URL, an alias, a path such as node/5, a UUID or a local ID"

export const entityArgument: Args.Args<string> = Args.text({ name: "entity" }).pipe(
  Args.withDescription(`${ENTITY_NAMES}.`),
)

/** How a field of a request is written on the command line. */
export const asFlag = (field: string): string =>
  /^(entity|file)$/.test(field) ? field : `--${field.replace(/s(\.\d+)?$/, "").replace("langcode", "lang")}`

export const describeEntity = ({ id, type, label }: EntitySummary): string =>
  `${type} ${id}${label === null ? "" : ` "${label}"`}`

/** Such as `source ID 5, https://example.org/node/5`. */
export const describeOrigin = ({ sourceId, sourceUrl }: Origin): string =>
  [sourceId !== null && `source ID ${sourceId}`, sourceUrl].filter(Boolean).join(", ")
