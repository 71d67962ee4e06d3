export default `
alter table ferry_data.conflicts
  -- The module's hash of the destination's entity. Null in a row that an earlier version wrote.
  add column fingerprint text,
  -- The languages and the prune of the push that met it, which a push that overwrites it repeats.
  add column lang text[] not null default '{}',
  add column prune boolean not null default false,
  -- The version of the conflict that was last listed.
  add column shown text;

-- Garbage collection removed this file, and the source is not known to have lost it.
alter table ferry_data.entities add column collected boolean not null default false;
update ferry_data.entities e set collected = true where removed = 'missing' and entity_type = 'file'
  and not exists (select from ferry_data.revisions where entity_id = e.id and file_version is not null);

-- How many entities would lose a translation to the push's prune.
alter table ferry_data.pushes add column losing_translations integer not null default 0;
`
