export default `
-- JSON: what other remotes served of the entity, as in "seen", by remote ID.
alter table ferry_data.entities add column seen_elsewhere text;

-- Remotes that served one entity in different default languages, as the domains of one site do. Each pair both ways.
create table ferry_data.language_twins (
  remote_id integer not null,
  twin_id integer not null,
  primary key (remote_id, twin_id)
);

-- The entity type that a reference names, where it names one. Drupal keeps a UUID unique only within that.
alter table ferry_data.refs add column target_type text collate "C";
create index refs_to_unlinked_parts on ferry_data.refs (entity_id) where owned and state = 'failed';

-- Paragraphs that a holder has let go of, until the indexer has seen whether another holds them.
create table ferry_data.dropped_parts (holder_id bigint not null, part_id bigint not null);
create index dropped_parts_by_holder on ferry_data.dropped_parts (holder_id);

-- Dropped paragraphs that nothing holds, and those below them.
create table ferry_data.hostless_parts (entity_id bigint primary key);

insert into ferry_data.dropped_parts
select e.id, r.target_id from ferry_data.entities e
cross join lateral (select target_id from ferry_data.refs where entity_id = e.id and owned and target_id + 0 is not null
  group by target_id having max(revision) < e.revision) r
where e.revision > 1;
insert into ferry_data.usage_queue as q (entity_id, wave, climb, reindex)
select distinct holder_id, txid_current(), false, true from ferry_data.dropped_parts
on conflict (entity_id) do update set reindex = true;
`
