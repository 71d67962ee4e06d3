import type { Db } from "#database/sql"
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

export const putNotes = (runId: number, notes: Notes): Db<void> => writeAll(notesWrite(runId, notes))
