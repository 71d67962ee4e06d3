export default `
create table ferry_data.pulls (
  id integer generated always as identity primary key,
  name text not null unique,
  remote_id integer not null references ferry_data.remotes,
  options jsonb not null,
  site text,
  state text not null default 'running' check (state in ('running', 'done', 'failed', 'cancelled')),
  phase text not null default 'starting',
  -- Set when the pull is to end early, with the state that it ends in.
  stopping text check (stopping in ('failed', 'cancelled')),
  error text,
  -- The request was at fault, as with an unknown channel.
  refused boolean not null default false,
  round integer not null default 0,
  source_started bigint,
  counts jsonb not null default '{}',
  requests bigint not null default 0,
  bytes bigint not null default 0,
  source_ms double precision not null default 0,
  lane text,
  holder text,
  held_until timestamptz not null default '-infinity',
  announced boolean not null default false,
  traceparent text,
  started_at timestamptz not null default now(),
  ended_at timestamptz
);
create index pulls_unfinished on ferry_data.pulls (id) where not announced;

create table ferry_data.phases (
  pull_id integer not null references ferry_data.pulls on delete cascade,
  phase text not null,
  at timestamptz not null default clock_timestamp()
);
create index phases_by_pull on ferry_data.phases (pull_id);

-- Each planned listing, and below it the stretches that are still to be read.
create table ferry_data.listings (
  id bigint generated always as identity primary key,
  pull_id integer not null references ferry_data.pulls on delete cascade,
  origin_id bigint,
  listing text not null,
  detail text not null,
  high_water bigint
);
create index listings_by_pull on ferry_data.listings (pull_id);

-- The tables below have no foreign key to pulls: each insert would lock the one row that every process updates.
create table ferry_data.actors (
  id bigint generated always as identity primary key,
  entity_id bigint,
  asked_by bigint,
  -- No dependency with a lower actor ID still keeps this actor waiting. Left at 0 for actors with few.
  waits_for bigint not null default 0,
  asked_at timestamptz not null default now(),
  started_at timestamptz,
  fetched_at timestamptz,
  paused_at timestamptz,
  parked_at timestamptz,
  forced_at timestamptz,
  drafted_at timestamptz,
  ended_at timestamptz,
  pull_id integer not null,
  depth integer not null default 0,
  round smallint not null default 0,
  tries smallint not null default 0,
  role text not null check (role in ('selected', 'dependency', 'part', 'label', 'suspect')),
  state text not null,
  uuid text collate "C" not null,
  type text,
  label text,
  asked_field text,
  asked_via text,
  change text,
  reason text,
  worker text,
  finalizer text,
  cycle bigint[],
  unique (uuid, pull_id)
);
-- Both are partial so that only a query which names the condition can use them. Statistics know nothing of a new
-- pull, and the planner would otherwise read all its actors to find one.
create index actors_by_pull on ferry_data.actors (pull_id, id) where id > 0;
create index actors_open on ferry_data.actors (pull_id, state, depth, id) where ended_at is null;

create table ferry_data.edges (
  actor_id bigint not null,
  target_id bigint not null,
  primary key (actor_id, target_id)
);
create index edges_by_target on ferry_data.edges (target_id, actor_id);

create table ferry_data.documents (
  pull_id integer not null,
  uuid text collate "C" not null,
  language text collate "C" not null,
  rank smallint not null,
  body text not null,
  primary key (pull_id, uuid, language)
) with (toast_tuple_target = 8160); -- Read once and dropped, so not worth compressing.

-- What each number, alias and file URI means in this pull. No UUID: "answer" says why.
create table ferry_data.names (
  pull_id integer not null,
  key text collate "C" not null,
  uuid text collate "C",
  answer text not null,
  primary key (pull_id, key)
);

create table ferry_data.notes (
  id bigint generated always as identity primary key,
  pull_id integer not null,
  actor_id bigint,
  level text not null check (level in ('failure', 'warning', 'retry')),
  message text not null,
  at timestamptz not null default clock_timestamp()
);
create index notes_by_pull on ferry_data.notes (pull_id, level, id);
create index notes_by_actor on ferry_data.notes (actor_id);

create table ferry_data.services (
  id text not null,
  kind text not null,
  alive_until timestamptz not null,
  primary key (id, kind)
);

create table ferry_data.shards (
  shard integer primary key,
  holder text,
  held_until timestamptz not null default '-infinity'
);
insert into ferry_data.shards (shard) select generate_series(0, 15);

-- Unlogged: a slot is held for one request, and a crash of the database may forget it.
create unlogged table ferry_data.slots (
  remote_id integer not null,
  slot integer not null,
  holder text,
  held_until timestamptz not null default '-infinity',
  wanted_by text,
  primary key (remote_id, slot)
);

create table ferry_data.schedules (
  remote_id integer primary key references ferry_data.remotes,
  every_seconds integer not null check (every_seconds > 0),
  request jsonb not null,
  next_at timestamptz not null default now()
);
`
