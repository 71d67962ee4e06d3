export default `
create table ferry_data.pushes (
  id integer primary key references ferry_data.pulls on delete cascade,
  -- JSON: the destination as its module described it.
  site text not null,
  -- JSON: what the content needs and the destination lacks.
  gaps text not null default '[]'
);

-- What a destination has of each entity, user and piece of configuration that a push needs. Each push asks anew.
create table ferry_data.placements (
  pull_id integer not null,
  key text collate "C" not null,
  -- Null while the destination lacks it.
  id bigint,
  entity_type text,
  file_uri text,
  -- JSON: the rest of the destination's answer.
  finding text,
  primary key (pull_id, key)
);

-- The names of a source's users, which a push needs to match authors.
create table ferry_data.user_names (
  uuid text collate "C" primary key,
  name text not null,
  asked_at timestamptz not null default now()
);

create or replace view ferry.pulls as
select p.name as pull, m.name as remote, p.state, p.phase, p.options, p.counts, p.requests, p.error,
  p.started_at, p.ended_at
from ferry_data.pulls p join ferry_data.remotes m on m.id = p.remote_id where p.kind = 'pull';

create or replace view ferry.pull_entities as
select p.name as pull, a.uuid, a.type, a.label, a.state, a.change, a.reason, a.drafted_at is not null as was_draft,
  b.uuid as asked_by, a.asked_field, a.asked_at, a.ended_at
from ferry_data.pulls p
join ferry_data.actors a on a.pull_id = p.id and a.id > 0
left join ferry_data.actors b on b.id = a.asked_by where p.kind = 'pull';

create or replace view ferry.pull_problems as
select p.name as pull, n.level, a.uuid, a.type, a.label, n.message, b.uuid as needed_by, n.at
from ferry_data.pulls p
join ferry_data.notes n on n.pull_id = p.id and n.level <> 'retry'
left join ferry_data.actors a on a.id = n.actor_id
left join ferry_data.actors b on b.id = a.asked_by where p.kind = 'pull';
`
