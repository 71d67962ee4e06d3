import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import { readBacklog } from "#store/usage/backlog"
import { updateViews } from "#store/views/update"

const POLL = "2 seconds"
/** Each try at a view that is in use holds up its other readers for a moment. */
const WHILE_BEHIND = "10 seconds"

const round = Effect.gen(function* () {
  // A new type's view waits for the end of the pull, when the types of its columns have settled.
  const { behind } = yield* updateViews((yield* readBacklog).canDelay ? "existing" : "changed")
  if (behind.length > 0) yield* Effect.sleep(WHILE_BEHIND)
})

/** Changes the content views during a long pull, and those that a pull had to leave. A pull reports their troubles. */
export const keepViews: Effect.Effect<never, never, SqlClient> = Effect.forever(
  Effect.delay(Effect.ignoreLogged(round), POLL),
)
