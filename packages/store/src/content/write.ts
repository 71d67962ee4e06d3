import * as Effect from "effect/Effect"
import { anyLength } from "#database/columns"
import { bulk, type Db } from "#database/sql"
import { type Write, writeAll, writeOf } from "#database/writes"
import type { Decision } from "./decide.ts"
import { twinsIn } from "./languages.ts"
import type { Saver } from "./model.ts"
import { changesWrite } from "./outbox.ts"

export interface Placed {
  readonly id: number
  readonly decision: Decision
}

const ENTITY = {
  uuid: ["text", (d: Decision) => d.write.uuid],
  type: ["text", (d: Decision) => d.write.type],
  entity_type: ["text", (d: Decision) => d.write.entityType],
  revision: ["integer", (d: Decision) => d.revision],
  label: ["text", (d: Decision) => d.label],
  file_uri: ["text", (d: Decision) => d.write.file?.uri],
  draft: ["boolean", (d: Decision) => d.write.draft],
  seen: ["text", (d: Decision) => JSON.stringify(d.seen)],
  seen_elsewhere: ["text", (d: Decision) => (Object.keys(d.elsewhere).length > 0 ? JSON.stringify(d.elsewhere) : null)],
} as const
const ENTITY_COLUMNS = Object.keys(ENTITY).join(", ")

/** Gives new entities their local IDs. One that another transaction inserted first is left out. */
export const insertEntities = (decisions: ReadonlyArray<Decision>, saver: Saver): Db<ReadonlyMap<string, number>> =>
  decisions.length === 0
    ? Effect.succeed(new Map())
    : bulk<{ uuid: string; id: number }>(
        (p) => `insert into ferry_data.entities (${ENTITY_COLUMNS}, remote_id, pull_id)
          select ${ENTITY_COLUMNS}, ${p.add(saver.remoteId)}, ${p.add(saver.pullId)}
          from ${p.table("u", decisions, ENTITY)} order by uuid collate "C"
          on conflict (uuid) do nothing returning uuid, id`,
      ).pipe(Effect.map((rows) => new Map(rows.map(({ uuid, id }) => [uuid, id]))))

const insertPlaced = (placed: ReadonlyArray<Placed>, saver: Saver): Write =>
  writeOf(
    placed.map(({ decision }) => decision),
    (p, rows) => `insert into ferry_data.entities (id, ${ENTITY_COLUMNS}, remote_id, pull_id) overriding system value
      select (${anyLength(p.add(placed.map(({ id }) => id)), "bigint")})[n], ${ENTITY_COLUMNS},
        ${p.add(saver.remoteId)}, ${p.add(saver.pullId)} from ${p.table("u", rows, ENTITY)} order by uuid collate "C"`,
  )

const updateEntities = (placed: ReadonlyArray<Placed>, saver: Saver): Write =>
  writeOf(placed, (p) => {
    const ids = p.add(placed.map(({ id }) => id))
    return `update ferry_data.entities e
      set type = u.type, entity_type = u.entity_type, revision = u.revision, label = u.label, file_uri = u.file_uri,
        draft = u.draft, seen = u.seen, seen_elsewhere = u.seen_elsewhere, removed = null, collected = false,
        written_at = clock_timestamp(), remote_id = ${p.add(saver.remoteId)}, pull_id = ${p.add(saver.pullId)}
      from ${p.table(
        "u",
        placed.map(({ decision }) => decision),
        ENTITY,
      )} where e.id = (${ids}::bigint[])[u.n]`
  })

const KEY = {
  entity_id: ["bigint", (row: { readonly of: Placed }) => row.of.id],
  revision: ["integer", (row: { readonly of: Placed }) => row.of.decision.revision],
} as const

const clear = (
  table: string,
  placed: ReadonlyArray<Placed>,
  langcodes: (decision: Decision) => ReadonlyArray<string>,
): Write =>
  writeOf(
    placed.flatMap((of) => langcodes(of.decision).map((langcode) => ({ of, langcode }))),
    (p, rows) => `delete from ferry_data.${table} t
      using ${p.table("u", rows, { ...KEY, langcode: ["text", (row) => row.langcode] })}
      where (t.entity_id, t.revision, t.langcode) = (u.entity_id, u.revision, u.langcode)`,
  )

const those = (placed: ReadonlyArray<Placed>, test: (decision: Decision) => boolean): ReadonlyArray<{ of: Placed }> =>
  placed.filter(({ decision }) => test(decision)).map((of) => ({ of }))

const BODY = {
  ...KEY,
  sha256: ["text", ({ of }: { readonly of: Placed }) => of.decision.body?.sha256],
  size: ["bigint", ({ of }: { readonly of: Placed }) => of.decision.body?.size],
  version: ["text", ({ of }: { readonly of: Placed }) => of.decision.write.file?.version],
} as const

const insertRevisions = (placed: ReadonlyArray<Placed>, saver: Saver): Write =>
  writeOf(
    those(placed, ({ isNewRevision }) => isNewRevision),
    (p, rows) => `insert into ferry_data.revisions (entity_id, revision, file_sha256, file_size, file_version, pull_id)
      select entity_id, revision, sha256, size, version, ${p.add(saver.pullId)} from ${p.table("u", rows, BODY)}`,
  )

const updateBodies = (placed: ReadonlyArray<Placed>): Write =>
  writeOf(
    those(placed, ({ isNewRevision, write, announce }) => !isNewRevision && write.file !== null && announce !== null),
    (p, rows) => `update ferry_data.revisions r set file_sha256 = u.sha256, file_size = u.size, file_version = u.version
      from ${p.table("u", rows, BODY)} where (r.entity_id, r.revision) = (u.entity_id, u.revision)`,
  )

const insertTranslations = (placed: ReadonlyArray<Placed>): Write =>
  writeOf(
    placed.flatMap((of) => of.decision.whole.map((translation) => ({ of, translation }))),
    (p, rows) => `insert into ferry_data.translations (entity_id, revision, langcode, label, attributes, relationships)
      select entity_id, revision, langcode, label, attributes, relationships from ${p.table("u", rows, {
        ...KEY,
        langcode: ["text", (row) => row.translation.langcode],
        label: ["text", (row) => row.translation.label],
        attributes: ["text", (row) => row.translation.attributes],
        relationships: ["text", (row) => row.translation.relationships],
      })}`,
  )

const REFERENCE_COLUMNS =
  "entity_id, revision, langcode, position, field, delta, via, target_uuid, target_id, state, meta, locator, owned, config, target_type"

const insertReferences = (placed: ReadonlyArray<Placed>): Write =>
  writeOf(
    placed.flatMap((of) =>
      of.decision.whole
        .concat(of.decision.relinked)
        .flatMap(({ langcode, references }) =>
          references.map((reference, position) => ({ of, langcode, position, reference })),
        ),
    ),
    (p, rows) => `insert into ferry_data.refs (${REFERENCE_COLUMNS})
      select ${REFERENCE_COLUMNS} from ${p.table("u", rows, {
        ...KEY,
        langcode: ["text", (row) => row.langcode],
        position: ["integer", (row) => row.position],
        field: ["text", (row) => row.reference.field],
        delta: ["integer", (row) => row.reference.delta],
        via: ["text", (row) => row.reference.via],
        target_uuid: ["text", (row) => row.reference.uuid],
        target_id: ["bigint", (row) => row.reference.id],
        state: ["text", (row) => row.reference.state],
        meta: ["text", (row) => row.reference.meta],
        locator: ["text", (row) => row.reference.locator],
        owned: ["boolean", (row) => row.reference.owned],
        config: ["boolean", (row) => row.reference.config],
        target_type: ["text", (row) => row.reference.targetType],
      })}`,
  )

const dropOldRevisions = (placed: ReadonlyArray<Placed>, keep: number | undefined): Write =>
  writeOf(
    those(placed, ({ isNewRevision, revision }) => isNewRevision && revision > (keep ?? Infinity)),
    (p, rows) => `delete from ferry_data.revisions r using ${p.table("u", rows, KEY)}
      where r.entity_id = u.entity_id and r.revision <= u.revision - ${p.add(keep)}`,
  )

const noteDroppedParts = (placed: ReadonlyArray<Placed>): Write =>
  writeOf(
    placed.flatMap(({ id, decision }) => decision.droppedParts.map((partId) => ({ id, partId }))),
    (p, rows) => `insert into ferry_data.dropped_parts select holder_id, part_id
      from ${p.table("u", rows, { holder_id: ["bigint", (row) => row.id], part_id: ["bigint", (row) => row.partId] })}`,
  )

const noteTwins = (placed: ReadonlyArray<Placed>, { remoteId, twins = [] }: Saver): Write =>
  writeOf(
    [...new Set(placed.flatMap(({ decision }) => twinsIn(decision)))].filter((id) => !twins.includes(id)),
    (p, ids) => `insert into ferry_data.language_twins
      select pair.* from unnest(${p.add(ids)}::integer[]) twin, unnest(${p.add([remoteId])}::integer[]) own,
        lateral (values (own, twin), (twin, own)) pair order by 1, 2 on conflict do nothing`,
  )

function contentWrites(placed: ReadonlyArray<Placed>, saver: Saver): ReadonlyArray<Write> {
  const changes = placed.flatMap(({ id, decision }) => (decision.announce ? [{ id, kind: decision.announce }] : []))
  return [
    insertRevisions(placed, saver),
    insertTranslations(placed),
    insertReferences(placed),
    changesWrite(saver.pullId, changes),
  ]
}

/** Inserts new entities whole, with the outbox. The statement fails if the store has one of them. */
export const newEntityWrites = (placed: ReadonlyArray<Placed>, saver: Saver): ReadonlyArray<Write> => [
  insertPlaced(placed, saver),
  ...contentWrites(placed, saver),
]

/** Writes entities that were just inserted and entities that the store had, and the outbox. */
export const writeContent = (inserted: ReadonlyArray<Placed>, known: ReadonlyArray<Placed>, saver: Saver): Db<void> =>
  Effect.andThen(
    writeAll(
      updateEntities(known, saver),
      updateBodies(known),
      clear("translations", known, ({ dropped }) => dropped),
      clear("refs", known, ({ relinked }) => relinked.map(({ langcode }) => langcode)),
      dropOldRevisions(known, saver.keepRevisions),
      noteDroppedParts(known),
      noteTwins(known, saver),
    ),
    writeAll(...contentWrites(inserted.concat(known), saver)),
  )
