import type { UsageError } from "#protocol/errors"
import { insertRun, type Pull } from "#ledger/runs"
import { type Db, execute } from "#database/sql"

/** A new pull of the same request. Leave to remove much was given for one pull, and is not carried over. */
export const createRepeat = ({ id, remoteId, options }: Pull): Db<Pull, UsageError> =>
  insertRun({ remoteId, options: { ...options, forcePrune: false } }, (pullId) =>
    // The UUIDs of a request are its pull's first actors. A retry has no other selection.
    execute(
      `insert into ferry_data.actors (pull_id, uuid, type, label, depth, role, state, entity_id)
       select $1, uuid, type, label, depth, role, 'listed', (select id from ferry_data.entities e where e.uuid = a.uuid)
       from ferry_data.actors a where pull_id = $2 and id > 0 and role = 'selected' order by id limit $3`,
      [pullId, id, options.retryOf === undefined ? options.uuidCount : null],
    ),
  )
