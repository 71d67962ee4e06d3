export default `
-- A push has written to it, so what a pull finds there may be a copy of what the store has.
alter table ferry_data.remotes add column pushed_to boolean not null default false;

create index entities_removed on ferry_data.entities (id) where removed is not null;

create table ferry_data.destination_policies (
  remote_id integer not null references ferry_data.remotes,
  uuid text collate "C" not null,
  policy text not null check (policy in ('update', 'create-only', 'skip')),
  primary key (remote_id, uuid)
);

-- Entities that a push left alone because the destination has changes of its own. A row goes when a push settles it.
create table ferry_data.conflicts (
  remote_id integer not null references ferry_data.remotes,
  uuid text collate "C" not null,
  push text not null,
  destination_id bigint,
  reason text not null,
  -- Of what the push would have sent, or "removal".
  digest text not null,
  -- JSON: the fields that differ.
  differences text not null,
  -- Someone chose the destination's version. That holds until the digest changes.
  kept boolean not null default false,
  found_at timestamptz not null default now(),
  primary key (remote_id, uuid)
);

create view ferry.conflicts as
select m.name as destination, c.uuid, e.type, e.label, c.destination_id, c.reason, c.digest = 'removal' as removal,
  ferry_data.to_jsonb(c.differences) as differences, c.push, c.found_at
from ferry_data.conflicts c
join ferry_data.remotes m on m.id = c.remote_id and not m.removed
join ferry_data.entities e on e.uuid = c.uuid where not c.kept;
`
