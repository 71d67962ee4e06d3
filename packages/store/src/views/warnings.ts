import * as Effect from "effect/Effect"
import { type Db, execute, query } from "#database/sql"
import { shorten } from "#protocol/text"

/** Short enough for an index, at four bytes a character. */
const MAX_WARNING_CHARS = 600

/** Keeps a warning for the next pull to give, since the process that changes a view may have nobody to tell. */
export const keepWarning = (message: string): Db<void> =>
  execute("insert into ferry_data.content_warnings (message) values ($1) on conflict do nothing", [
    shorten(message, MAX_WARNING_CHARS),
  ])

/** The warnings that nobody has given yet, which from now on count as given. */
export const takeWarnings: Db<ReadonlyArray<string>> = Effect.map(
  query<{ message: string }>("update ferry_data.content_warnings set given = true where not given returning message"),
  (rows) => rows.map(({ message }) => message),
)
