export default `
-- How much of each remote the store covers. A remote has its row from before its first entity is saved.
create table ferry_data.coverage (
  remote_id integer primary key references ferry_data.remotes,
  -- What the latest finished pull of the whole site saw and missed.
  whole json,
  -- Another pull has changed the store since then.
  changed boolean not null default false,
  -- Its content is older than this table.
  unrecorded boolean not null default false
);
insert into ferry_data.coverage (remote_id, unrecorded)
select remote_id, true from ferry_data.entities
union select remote_id, true from ferry_data.pulls where kind = 'pull' and state = 'running' and site is not null;

-- Of a planned listing: whether the site showed and hid any rows, and the fault for which it was given up.
alter table ferry_data.listings
  add column has_shown boolean not null default false,
  add column has_hidden boolean not null default false,
  add column failure text;
`
