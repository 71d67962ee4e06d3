import { texts } from "#database/columns"
import { type Db, query } from "#database/sql"
import { LOST_BODY } from "#store/content/model"
import { OWN_POLICY } from "./actors.ts"

export interface LostBody {
  /** The file itself, or an entity such as a media item that holds it. */
  readonly shownBy: string
  readonly file: string
}

/**
 * The files among some entities, or held by them, whose body neither the source nor the destination has. A thumbnail
 * does not count, since Drupal makes it again. Nor does a file whose policy is skip.
 */
export const readLostBodies = (pushId: number, uuids: ReadonlyArray<string>): Db<ReadonlyArray<LostBody>> =>
  query(
    `select distinct e.uuid as "shownBy", f.uuid as file from unnest($2::text[]) u
     cross join lateral (select id, uuid, revision from ferry_data.entities where uuid = u limit 1) e
     cross join lateral (select e.id union select target_id from ferry_data.refs
       where (entity_id, revision) = (e.id, e.revision) and field <> 'thumbnail') held
     cross join lateral (select * from ferry_data.entities where id = held.id and entity_type = 'file' limit 1) f
     where (select file_version from ferry_data.revisions where (entity_id, revision) = (f.id, f.revision)) = '${LOST_BODY}'
       and (select finding::json->'file'->>'sha256' from ferry_data.placements where pull_id = $1 and key = f.uuid) is null
       and (select ${OWN_POLICY} from (select f.uuid, $1::integer as pull_id) a) is distinct from 'skip'`,
    [pushId, texts(uuids)],
  )
