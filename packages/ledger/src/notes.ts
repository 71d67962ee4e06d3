import { type Db, execute } from "#database/sql"
import { type Write, writeAll, writeOf } from "#database/writes"
import { shorten } from "#protocol/text"

const MAX_NOTE_CHARS = 1000

/** A `failure` is something that went wrong; a `warning` is simply true of the source. */
export interface Note {
  readonly level: "failure" | "warning" | "retry"
  readonly message: string
}

type Notes = ReadonlyArray<Note & { readonly actor: number | null }>

export const notesWrite = (runId: number, notes: Notes): Write =>
  writeOf(
    notes,
    (p) => `insert into ferry_data.notes (pull_id, actor_id, level, message)
      select ${p.add(runId)}, actor_id, level, message from ${p.table("u", notes, {
        actor_id: ["bigint", (note) => note.actor],
        level: ["text", (note) => note.level],
        message: ["text", (note) => shorten(note.message, MAX_NOTE_CHARS)],
      })}`,
  )

/** Adds a warning about the run as a whole, unless it has one that starts with `topic`. */
export const warnOnce = (runId: number, topic: string, message: string): Db<void> =>
  execute(
    `insert into ferry_data.notes (pull_id, level, message) select $1, 'warning', $3 where not exists (
       select from ferry_data.notes where pull_id = $1 and level = 'warning' and starts_with(message, $2))`,
    [runId, topic, shorten(message, MAX_NOTE_CHARS)],
  )

export const putNotes = (runId: number, notes: Notes): Db<void> => writeAll(notesWrite(runId, notes))
