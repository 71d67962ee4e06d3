import * as Effect from "effect/Effect"
import * as z from "zod"
import { checked } from "#database/checked"
import { type Db, type DbReturn, query } from "#database/sql"
import { UsageError } from "#protocol/errors"
import { type Origin, withOrigin } from "../names/origin.ts"
import { EntityName, findEntity } from "../usage/find.ts"
import { entityOf, type LocalEntity } from "./entities.ts"
import { type PathOf, readRows } from "./rows.ts"

/** The first and last revision that an entity keeps. Retention drops the oldest first, so there are no gaps. */
export const keptRevisions = (id: number): Db<{ readonly oldest: number; readonly current: number }> =>
  query<{ oldest: number; current: number }>(
    "select min(revision) as oldest, max(revision) as current from ferry_data.revisions where entity_id = $1",
    [id],
  ).pipe(Effect.map(([kept]) => kept ?? { oldest: 0, current: 0 }))

const Request = z.object({ entity: EntityName, revision: z.int32().optional() })

/** One revision of an entity: the current one, unless another is named. */
export const readEntity = Effect.fnUntraced(function* (
  entity: EntityName,
  revision: number | undefined,
  pathOf: PathOf,
): DbReturn<LocalEntity & Origin, UsageError> {
  yield* checked(Request, { entity, revision })
  const { id } = yield* findEntity(entity)
  const [first, ...rest] = yield* readRows([id], revision)
  if (first) return yield* withOrigin(entityOf([first, ...rest], pathOf))
  const { oldest, current } = yield* keptRevisions(id)
  const kept = oldest === current ? `only revision ${current}` : `revisions ${oldest} to ${current}`
  return yield* new UsageError({
    field: "revision",
    message: `Entity ${id} has no revision ${revision ?? current}. The store keeps ${kept}.`,
  })
})
