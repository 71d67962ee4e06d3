export default String.raw`
create schema if not exists ferry;

create table ferry_data.store (id text not null);
create unique index store_is_one_row on ferry_data.store ((true));
insert into ferry_data.store values (left(md5(gen_random_uuid()::text), 10));

-- JSON from a site is kept as text: jsonb refuses NUL and lone surrogates, and reorders keys.
create function ferry_data.to_jsonb(served text) returns jsonb
language sql immutable parallel safe
return (case when served ~ '\\u(0000|d[89a-f])'
  then regexp_replace(replace(served, '\\', '\u005c'), '\\u(0000|d[89a-f]..)', '\\ufffd', 'g')
  else served end)::jsonb;

create table ferry_data.remotes (
  id integer generated always as identity primary key,
  name text not null unique,
  url text not null,
  settings jsonb not null,
  site text,
  lessons text not null default '{}',
  -- A removed remote keeps its row for the content and pulls that name it.
  removed boolean not null default false
);

create table ferry_data.entities (
  id bigint generated always as identity primary key,
  uuid text collate "C" not null unique,
  type text collate "C" not null,
  entity_type text collate "C" not null,
  remote_id integer not null references ferry_data.remotes,
  revision integer not null,
  label text,
  file_uri text collate "C",
  draft boolean not null,
  removed text check (removed in ('missing', 'forbidden')),
  -- JSON: under which languages the source served it, with which stamps, and how new that was.
  seen text not null,
  pull_id integer not null,
  written_at timestamptz not null default now()
);
create index entities_by_type on ferry_data.entities (type, id);
create index entities_by_file_uri on ferry_data.entities (file_uri) where file_uri is not null;

create table ferry_data.revisions (
  entity_id bigint not null references ferry_data.entities on delete cascade,
  revision integer not null,
  pull_id integer not null,
  saved_at timestamptz not null default now(),
  file_sha256 text collate "C",
  file_size bigint,
  file_version text,
  primary key (entity_id, revision)
);
create index revisions_by_body on ferry_data.revisions (file_sha256) where file_sha256 is not null;

create table ferry_data.translations (
  entity_id bigint not null,
  revision integer not null,
  langcode text collate "C" not null,
  label text,
  attributes text not null,
  relationships text not null,
  primary key (entity_id, revision, langcode),
  foreign key (entity_id, revision) references ferry_data.revisions on delete cascade
);

create table ferry_data.refs (
  entity_id bigint not null,
  target_id bigint references ferry_data.entities,
  revision integer not null,
  position integer not null,
  delta integer not null,
  owned boolean not null,
  config boolean not null,
  langcode text collate "C" not null,
  field text not null,
  via text not null,
  -- Readers derive "missing" and "forbidden" for a resolved reference whose target is removed.
  state text not null,
  target_uuid text collate "C",
  locator text collate "C",
  meta text not null,
  primary key (entity_id, revision, langcode, position),
  foreign key (entity_id, revision, langcode) references ferry_data.translations on delete cascade,
  check ((state = 'resolved') = (target_id is not null))
);
create index refs_by_target on ferry_data.refs (target_id, entity_id) where target_id is not null;
create index refs_waiting_for_uuid on ferry_data.refs (target_uuid)
  where target_id is null and target_uuid is not null and not config;
create index refs_waiting_for_name on ferry_data.refs (locator) where target_uuid is null and locator is not null;

create table ferry_data.channel_members (
  remote_id integer not null references ferry_data.remotes,
  channel text collate "C" not null,
  uuid text collate "C" not null,
  primary key (remote_id, channel, uuid)
);

create table ferry_data.policies (
  uuid text collate "C" primary key,
  policy text not null check (policy in ('update', 'create-only', 'skip'))
);

-- The outbox: written with each change, deleted once it is indexed and announced.
create table ferry_data.changes (
  id bigint generated always as identity primary key,
  pull_id integer,
  entity_ids bigint[] not null,
  kinds text[] not null
);
`
