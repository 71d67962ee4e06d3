export default `
-- JSON: each entity as one pull read it, for a pull with the option "snapshot". No other pull can change it.
create table ferry_data.snapshots (
  pull_id integer not null,
  uuid text collate "C" not null,
  body text not null,
  primary key (pull_id, uuid)
);

-- An audit has the ID of its pull, and outlives that pull's ledger.
create table ferry_data.audits (
  pull_id integer primary key,
  remote_id integer not null references ferry_data.remotes,
  -- JSON: its totals and blind spots. Null until it has ended, and again once its findings are dropped.
  report text,
  started_at timestamptz not null default now(),
  ended_at timestamptz
);

create table ferry_data.audit_findings (
  pull_id integer not null,
  list text not null,
  id bigint generated always as identity,
  body text not null,
  primary key (pull_id, list, id)
);

-- The tables below hold the work of a running audit.
create table ferry_data.audit_entities (
  pull_id integer not null,
  uuid text collate "C" not null,
  entity_type text not null,
  file_uri text collate "C",
  file_name text collate "C",
  -- The step at which a walk reached it, and the page that this walk started from.
  step integer,
  page text collate "C",
  only_mentioned boolean not null default false,
  -- JSON: what a report shows of it, and lists of the UUIDs, file URIs and file names that it leads to.
  facts text not null,
  parts text not null,
  uses text not null,
  mentions text not null,
  primary key (pull_id, uuid)
);
create index audit_entities_by_step on ferry_data.audit_entities (step, pull_id) where step >= 0;
create index audit_entities_by_uri on ferry_data.audit_entities (file_uri, pull_id) where file_uri is not null;
create index audit_entities_by_name on ferry_data.audit_entities (file_name, pull_id) where file_name is not null;

create table ferry_data.audit_links (
  pull_id integer not null,
  id bigint generated always as identity,
  holder text collate "C" not null,
  target text collate "C",
  body text not null,
  primary key (pull_id, id)
);

-- What the site answered for each URL, by the URL's hash.
create table ferry_data.audit_answers (
  pull_id integer not null,
  hash text collate "C" not null,
  body text not null,
  primary key (pull_id, hash)
);
`
