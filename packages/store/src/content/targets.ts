import * as Effect from "effect/Effect"
import { anyLength, texts } from "#database/columns"
import { type Db, query } from "#database/sql"
import { isLoose, linkToStore } from "./link.ts"
import type { EntityWrite } from "./model.ts"
import { type Checked, unlinkOtherTypes } from "./type-clashes.ts"

interface Row {
  readonly id: number
  /** Given for the target of a loose reference. */
  readonly uuid: string | null
  /** Null for a new ID. */
  readonly type: string | null
}

export interface Linked extends Checked {
  readonly newIds: ReadonlyArray<number>
}

/** Checks the writes' references against the store, and takes so many local IDs for new entities, in one statement. */
export function checkTargets(writes: ReadonlyArray<EntityWrite>, newIds = 0): Db<Linked> {
  const [uuids, ids] = [new Set<string | null>(), new Set<number>()]
  for (const { translations } of writes)
    for (const { references } of translations)
      for (const reference of references) {
        if (isLoose(reference)) uuids.add(reference.uuid)
        else if (reference.id !== null && reference.targetType) ids.add(reference.id)
      }
  if (uuids.size + ids.size + newIds === 0) return Effect.succeed({ writes, warnings: new Map(), newIds: [] })
  return query<Row>(
    `select id, uuid, entity_type as type from ferry_data.entities
       where uuid = any(${anyLength("$1", "text")}) and removed is null
     union all select id, null, entity_type from ferry_data.entities where id = any(${anyLength("$2", "bigint")})
     union all select nextval('ferry_data.entities_id_seq'), null, null from generate_series(1, (select $3::integer))`,
    [texts([...uuids]), `{${[...ids].join()}}`, newIds],
  ).pipe(
    Effect.map((rows) => {
      const [byUuid, types, taken] = [new Map<string, number>(), new Map<number, string>(), new Array<number>()]
      for (const { id, uuid, type } of rows) {
        if (uuid !== null) byUuid.set(uuid, id)
        if (type === null) taken.push(id)
        else types.set(id, type)
      }
      return { ...unlinkOtherTypes(linkToStore(writes, byUuid), types), newIds: taken }
    }),
  )
}
