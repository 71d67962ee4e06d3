export default String.raw`
-- A site's description is large, so the few parts that addresses need are kept beside it.
create function ferry_data.paths_of(types jsonb, prefix text) returns jsonb
language sql immutable parallel safe
return (select jsonb_object_agg(key, prefix || (value->>'path')) from jsonb_each(types));

alter table ferry_data.remotes add column api_paths jsonb generated always as
  (ferry_data.paths_of(ferry_data.to_jsonb(site)->'types', ferry_data.to_jsonb(site)->>'apiPrefix')) stored;

alter table ferry_data.pushes
  add column page_paths jsonb generated always as
    (ferry_data.paths_of(ferry_data.to_jsonb(site)->'entityTypes', '')) stored,
  add column public_files_url text generated always as (ferry_data.to_jsonb(site)->>'publicFilesUrl') stored;

-- A link that a site gave, made absolute. Null unless it is http or https.
create function ferry_data.web_url(site text, link text) returns text
language sql immutable parallel safe
return case when link ~* '^https?://' then link
  when link like '//%' then substring(site from '^[^/]+') || link
  when link like '/%' then substring(site from '^[^/]+//[^/]+') || link end;

create function ferry_data.encode_path(path text) returns text
language sql stable parallel safe
return (select string_agg(case when c collate "C" ~ '[A-Za-z0-9._~/-]' then c
    else regexp_replace(upper(encode(convert_to(c, 'UTF8'), 'hex')), '..', '%\&', 'g') end, '' order by n)
  from string_to_table(path, null) with ordinality u(c, n));

-- A stored entity's page on its source, a file's body, or else its JSON:API document.
-- Media get their edit form: they have a page of their own only where a site switches that on.
create function ferry_data.source_url(entity text) returns text
language sql stable parallel safe
return (select coalesce(
    case when e.entity_type = 'file' then ferry_data.web_url(m.url, t.served->'uri'->>'url') end,
    rtrim(m.url, '/') || replace(page.path, '{id}',
      substring(coalesce(t.served->>('drupal_internal__' || page.key), t.served->>page.key) from '^\d+$')),
    rtrim(m.url, '/') || substring(m.api_paths->>e.type from '^/.*') || '/' || e.uuid)
  from ferry_data.entities e join ferry_data.remotes m on m.id = e.remote_id
  left join lateral (select ferry_data.to_jsonb(attributes) as served from ferry_data.translations
    where entity_id = e.id and revision = e.revision limit 1) t on true
  left join (values ('node', 'nid', '/node/{id}'), ('taxonomy_term', 'tid', '/taxonomy/term/{id}'),
    ('media', 'mid', '/media/{id}/edit'), ('comment', 'cid', '/comment/{id}')) page(entity_type, key, path)
    on page.entity_type = e.entity_type
  where e.uuid = entity collate "C");

-- An entity's page on a push's destination, or a file's body. Null while it is not there, or if it has no page.
create function ferry_data.destination_url(push integer, entity text) returns text
language sql stable parallel safe
return (select case
    when l.file_uri like 'public://%'
      then ferry_data.web_url(m.url, d.public_files_url) || ferry_data.encode_path(substr(l.file_uri, 10))
    when l.file_uri like 'private://%'
      then rtrim(m.url, '/') || '/system/files/' || ferry_data.encode_path(substr(l.file_uri, 11))
    else rtrim(m.url, '/') || replace(substring(d.page_paths->>l.entity_type from '^/.*'), '{id}', l.id::text) end
  from ferry_data.placements l
  join ferry_data.pushes d on d.id = l.pull_id
  join ferry_data.pulls p on p.id = l.pull_id
  join ferry_data.remotes m on m.id = p.remote_id
  where l.pull_id = push and l.key = entity collate "C" and l.id > 0);

create view ferry.pushes as
select p.name as push, m.name as remote, p.state, p.phase, p.options, p.counts, p.requests, p.error,
  p.started_at, p.ended_at, ferry_data.to_jsonb(coalesce(d.gaps, '[]')) as missing
from ferry_data.pulls p join ferry_data.remotes m on m.id = p.remote_id
left join ferry_data.pushes d on d.id = p.id where p.kind = 'push';

create view ferry.push_entities as
select p.name as push, a.uuid, a.type, a.label, a.state, a.change, a.reason, a.drafted_at is not null as was_draft,
  b.uuid as asked_by, a.asked_field, a.asked_at, a.ended_at, nullif(a.entity_id, 0) as destination_id,
  ferry_data.destination_url(p.id, a.uuid) as destination_url, ferry_data.source_url(a.uuid) as source_url
from ferry_data.pulls p
join ferry_data.actors a on a.pull_id = p.id and a.id > 0
left join ferry_data.actors b on b.id = a.asked_by where p.kind = 'push';

create view ferry.push_problems as
select p.name as push, n.level, a.uuid, a.type, a.label, n.message, b.uuid as needed_by, n.at
from ferry_data.pulls p
join ferry_data.notes n on n.pull_id = p.id and n.level <> 'retry'
left join ferry_data.actors a on a.id = n.actor_id
left join ferry_data.actors b on b.id = a.asked_by where p.kind = 'push';
`
