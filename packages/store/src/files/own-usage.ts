import * as Effect from "effect/Effect"
import * as z from "zod"
import type { UsageError } from "#protocol/errors"
import { printable } from "#protocol/text"
import { checked } from "#database/checked"
import { type Db, execute, queryOne } from "#database/sql"
import { queueAnnouncements } from "../usage/announcements.ts"
import { EntityName, findEntity, refuseEntity } from "../usage/find.ts"
import { exclusively } from "../usage/lock.ts"
import { markPermanent, markTemporary } from "./counts.ts"

/** A use of a file by another program, which keeps the file. */
export interface OwnFileUsage {
  readonly file: EntityName
  /** The program. */
  readonly owner: string
  /** The type and ID of its object that uses the file. */
  readonly type: string
  readonly id: string | number
  /** How many uses to add or remove. The default is 1. */
  readonly count?: number | undefined
}

export interface FileCount {
  /** The file's local ID. */
  readonly file: number
  /** All its uses, by content and by other programs. */
  readonly count: number
  readonly temporary: boolean
}

const Name = z
  .string()
  .min(1)
  .max(200)
  .refine((text) => printable(text) === text, "must have no control characters")

export const OwnFileUsage = z.strictObject({
  file: EntityName,
  owner: Name.refine((owner) => owner !== "ferry", 'must not be "ferry", which stands for the stored content'),
  type: Name,
  id: z.preprocess((id) => (Number.isSafeInteger(id) ? String(id) : id), Name),
  count: z.int().min(1).max(1_000_000_000).default(1),
})

const ROW = "(file_id, owner, type, id) = ($1, $2, $3, $4)"

/** `write` gets the parameters file, owner, type, ID and count, and says whether it changed anything. */
const changeWith =
  (write: (params: ReadonlyArray<unknown>, fileId: number) => Db<boolean>) =>
  (usage: OwnFileUsage, nameOf?: (field: string) => string): Db<FileCount, UsageError> =>
    Effect.gen(function* () {
      const { file: name, owner, type, id, count } = yield* checked(OwnFileUsage, usage, nameOf)
      const file = yield* findEntity(name)
      if (file.entityType !== "file") return yield* refuseEntity(name, `is a ${file.type}, not a file.`)
      if (yield* write([file.id, owner, type, id, count], file.id)) yield* queueAnnouncements(null, [], [file.id])
      const status = yield* queryOne<FileCount>(
        "select id as file, count, temporary_since is not null as temporary from ferry.file_status where id = $1",
        [file.id],
      )
      return status ?? (yield* refuseEntity(name, "is being pulled or removed. Try again when the pull has ended."))
    }).pipe(exclusively)

export const addFileUsage = changeWith((params, fileId) =>
  execute(
    `insert into ferry_data.own_file_usages as u values ($1, $2, $3, $4, $5)
     on conflict (file_id, owner, type, id) do update set count = u.count + excluded.count`,
    params,
  ).pipe(Effect.andThen(markPermanent([fileId])), Effect.as(true)),
)

/** Removing more than there is removes what there is. */
export const removeFileUsage = changeWith((params, fileId) =>
  Effect.gen(function* () {
    const changed = yield* queryOne(
      `with gone as (delete from ferry_data.own_file_usages where ${ROW} and count <= $5 returning id),
         fewer as (update ferry_data.own_file_usages set count = count - $5 where ${ROW} and count > $5 returning id)
       select from gone union all select from fewer`,
      params,
    )
    if (changed) yield* markTemporary([fileId])
    return changed !== undefined
  }),
)
