import * as Effect from "effect/Effect"
import { type Db, execute, query } from "#database/sql"
import type { Policy } from "#protocol/remote"

/** Null returns the entity to its remote's policy. With a destination, the policy holds for pushes there alone. */
export function setPolicy(uuid: string, policy: Policy | null, destinationId?: number): Db<void> {
  const [table, key, values] =
    destinationId === undefined
      ? ["policies", "uuid", "$1"]
      : ["destination_policies", "remote_id, uuid", `${destinationId}, $1`]
  return policy === null
    ? execute(`delete from ferry_data.${table} where (${key}) = (${values})`, [uuid])
    : execute(
        `insert into ferry_data.${table} (${key}, policy) values (${values}, $2) on conflict (${key}) do update set policy = $2`,
        [uuid, policy],
      )
}

export interface OwnPolicy {
  readonly uuid: string
  readonly policy: Policy
  readonly label: string | null
  /** The destination that it holds for, if it is for one alone. */
  readonly to?: string
}

export const listPolicies: Db<ReadonlyArray<OwnPolicy>> = query<Omit<OwnPolicy, "to"> & { to: string | null }>(
  `select uuid, policy, (select label from ferry_data.entities e where e.uuid = p.uuid), "to"
   from (select uuid, policy, null as "to" from ferry_data.policies union all
     select uuid, policy, name from ferry_data.destination_policies join ferry_data.remotes on id = remote_id and not removed) p
   order by uuid, "to" nulls first`,
).pipe(Effect.map((rows) => rows.map(({ to, ...row }) => (to === null ? row : { ...row, to }))))
