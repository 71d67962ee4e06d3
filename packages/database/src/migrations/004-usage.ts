export default `
-- The usage tables are derived from the content and have no foreign keys, which would lock each entity that they name.
create table ferry_data.usages (
  source_id bigint not null,
  target_id bigint not null,
  past boolean not null,
  langcode text collate "C" not null,
  source_type text collate "C" not null,
  -- One row for all revisions, so that a page of sources reads no more rows than it shows.
  revisions integer[] not null,
  primary key (source_id, target_id, langcode)
);
create index usages_by_target on ferry_data.usages (target_id, source_type, past, source_id, langcode);
create index usages_past on ferry_data.usages (target_id, source_type, past, source_id, langcode) where past;

create table ferry_data.usage_index (
  -- Of the settings that the index was built with. Null while it is empty.
  fingerprint text,
  -- Some rows were written under other settings, or while a hook failed.
  mixed boolean not null default false,
  rebuilding boolean not null default false,
  rebuild_cursor text
);
create unique index usage_index_is_one_row on ferry_data.usage_index ((true));
insert into ferry_data.usage_index (fingerprint) select case when exists (select from ferry_data.entities) then '' end;

-- Entities above a changed one. "climb": its hosts past "after" are still to be queued. "reindex": it is itself still
-- to be indexed. A row with neither stays while others climb, so that a cycle is not climbed twice in one "wave".
create table ferry_data.usage_queue (
  entity_id bigint primary key,
  wave bigint not null,
  after bigint not null default 0,
  queued_at timestamptz not null default now(),
  pull_id integer,
  climb boolean not null,
  reindex boolean not null,
  -- It was removed or restored, which changes the references of its hosts.
  relinks boolean not null default false
);
create index usage_queue_to_climb on ferry_data.usage_queue (entity_id) where climb;

-- Events that are indexed and not yet stored by NATS.
create table ferry_data.announcements (
  id bigint generated always as identity primary key,
  pull_id integer,
  body text not null
);

create table ferry_data.file_usages (
  entity_id bigint not null,
  file_id bigint not null,
  primary key (entity_id, file_id)
);
create index file_usages_by_file on ferry_data.file_usages (file_id, entity_id);

create table ferry_data.own_file_usages (
  file_id bigint not null references ferry_data.entities,
  owner text collate "C" not null,
  type text collate "C" not null,
  id text collate "C" not null,
  count bigint not null check (count > 0),
  primary key (file_id, owner, type, id)
);

create table ferry_data.temporary_files (
  file_id bigint primary key,
  since timestamptz not null default now()
);

-- Bodies that a collected file let go of, until they are off the disk.
create table ferry_data.released_bodies (sha256 text collate "C" primary key);

create table ferry_data.file_scans (
  entity_id bigint primary key,
  scanned_at timestamptz not null default clock_timestamp()
);

create view ferry.usage as
select u.target_id, t.uuid as target_uuid, t.type as target_type, u.source_id, s.uuid as source_uuid, u.source_type,
  u.langcode, coalesce(l.label, s.label) as source_label, not u.past as current
from ferry_data.usages u
join ferry_data.entities s on s.id = u.source_id and s.removed is null
join ferry_data.entities t on t.id = u.target_id and t.removed is null
left join ferry_data.translations l on (l.entity_id, l.revision, l.langcode) = (s.id, s.revision, u.langcode);

create view ferry.revision_usage as
select u.target_id, u.source_id, u.source_type, r.revision, u.langcode, r.revision = s.revision as current
from ferry_data.usages u
join ferry_data.entities s on s.id = u.source_id and s.removed is null
join ferry_data.entities t on t.id = u.target_id and t.removed is null
join ferry_data.revisions r on r.entity_id = s.id and r.revision = any(u.revisions);

create view ferry.file_usage as
select u.* from (
  select u.file_id, 'ferry' as owner, e.entity_type as type, e.id::text as id, 1::bigint as count
  from ferry_data.file_usages u join ferry_data.entities e on e.id = u.entity_id
  union all select file_id, owner, type, id, count from ferry_data.own_file_usages
) u join ferry_data.entities f on f.id = u.file_id and f.removed is null;

create view ferry.file_status as
select f.id, f.uuid, f.file_uri as uri,
  (select count(*) from ferry_data.file_usages where file_id = f.id)
    + (select coalesce(sum(count), 0)::bigint from ferry_data.own_file_usages where file_id = f.id) as count,
  t.since as temporary_since
from ferry_data.entities f left join ferry_data.temporary_files t on t.file_id = f.id
where f.entity_type = 'file' and not f.draft and f.removed is null;
`
