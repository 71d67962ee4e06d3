/** Keeps the views in the schema `content` up with the store. */
import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import { type Db, type DbReturn, isOutage, queryOne, reasonOf } from "#database/sql"
import { codeOf } from "#protocol/errors"
import { MAY_CREATE, ownView } from "./catalog.ts"
import { finishScan } from "./shapes.ts"
import { keepWarning, takeWarnings } from "./warnings.ts"
import { writeView } from "./write.ts"

const UNSCANNED = "select type from ferry_data.content_views where scan_after is not null"
const CHANGED = "select type from ferry_data.content_shapes where is_new"
const EXISTING = "select type from ferry_data.content_views v where columns is not null"

/** SQL for the types whose views are due. */
const DUE = {
  all: `${UNSCANNED} union ${CHANGED} union ${EXISTING} and ${ownView("v.name")} is null`,
  changed: `${UNSCANNED} union ${CHANGED}`,
  existing: `${CHANGED} intersect ${EXISTING}`,
  unscanned: UNSCANNED,
}

/** SQL: whether a view is behind, and may be changed. */
export const HAS_DUE_VIEWS = `(exists (${DUE.changed}) and ${MAY_CREATE})`

const NO_RIGHT =
  'The views in the schema "content" are not kept, because the database role may not create them. ' +
  "To get them, run CREATE SCHEMA IF NOT EXISTS content and GRANT USAGE, CREATE ON SCHEMA content for the role, and pull again."

const isLocked = (error: SqlError): boolean => codeOf(error.cause) === "55P03"

/** Null, or the warning that the view is behind. */
const updateView = (type: string): Db<string | null> =>
  Effect.repeat(Effect.andThen(finishScan(type), writeView(type)), { until: (isDone) => isDone }).pipe(
    Effect.as(null),
    Effect.catchIf(
      (error) => isLocked(error) || !isOutage(error),
      (error) =>
        Effect.succeed(
          `The content view of ${type} is behind: ${isLocked(error) ? "an open query or transaction is using it" : reasonOf(error)}. ` +
            "It may lack new fields, and show null for values of a new type, until the indexer or the next pull can change it.",
        ),
    ),
  )

interface Outcome {
  /** A warning for each view that could not be changed. */
  readonly behind: ReadonlyArray<string>
  readonly mayHaveWarnings: boolean
}

/** Changes the views that are due. It is one statement where none is. */
export const updateViews = Effect.fnUntraced(function* (which: keyof typeof DUE): DbReturn<Outcome> {
  const due = yield* queryOne<{ types: ReadonlyArray<string>; mayCreate: boolean; hasWarnings: boolean }>(
    `select array(${DUE[which]} order by 1) as types, ${MAY_CREATE} as "mayCreate",
       exists (select from ferry_data.content_warnings where not given) as "hasWarnings"`,
  )
  if (!due?.types.length) return { behind: [], mayHaveWarnings: due?.hasWarnings === true && which === "all" }
  if (!due.mayCreate) return yield* Effect.as(keepWarning(NO_RIGHT), { behind: [], mayHaveWarnings: true })
  const outcomes = yield* Effect.forEach(due.types, updateView)
  return { behind: outcomes.filter((warning) => warning !== null), mayHaveWarnings: true }
})

/** Changes the views that are due, and gives all that the user has yet to hear of them. */
export const updateViewsAndWarn = (which: "all" | "unscanned"): Db<ReadonlyArray<string>> =>
  Effect.flatMap(updateViews(which), ({ behind, mayHaveWarnings }) =>
    mayHaveWarnings ? Effect.map(takeWarnings, (kept) => [...kept, ...behind]) : Effect.succeed(behind),
  )

/** Gives views to content that is older than they are. A failure, as of a role that only reads, leaves it to others. */
export const addMissingViews: Effect.Effect<void, never, SqlClient> = updateViewsAndWarn("unscanned").pipe(
  Effect.flatMap(Effect.forEach((warning) => Effect.logWarning(warning))),
  Effect.ignoreLogged,
)
