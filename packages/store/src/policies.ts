import type { Policy } from "#protocol/remote"
import { type Db, execute, query } from "#database/sql"

/** Null returns the entity to its remote's policy. */
export const setPolicy = (uuid: string, policy: Policy | null): Db<void> =>
  policy === null
    ? execute("delete from ferry_data.policies where uuid = $1", [uuid])
    : execute("insert into ferry_data.policies values ($1, $2) on conflict (uuid) do update set policy = $2", [
        uuid,
        policy,
      ])

export const listPolicies: Db<
  ReadonlyArray<{ readonly uuid: string; readonly policy: Policy; readonly label: string | null }>
> = query(
  `select uuid, policy, (select label from ferry_data.entities e where e.uuid = p.uuid)
     from ferry_data.policies p order by uuid`,
)
