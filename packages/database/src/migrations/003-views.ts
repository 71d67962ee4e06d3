export default `
create view ferry.entities as
select e.id, e.uuid, e.type, e.entity_type, e.label, e.revision, m.name as remote, r.saved_at
from ferry_data.entities e
join ferry_data.remotes m on m.id = e.remote_id
join ferry_data.revisions r on r.entity_id = e.id and r.revision = e.revision
where not e.draft and e.removed is null;

create view ferry.revisions as
select e.id, e.uuid, e.type, t.revision, t.revision = e.revision as current, t.langcode, t.label,
  ferry_data.to_jsonb(t.attributes) as attributes, p.name as pull, r.saved_at
from ferry_data.entities e
join ferry_data.revisions r on r.entity_id = e.id
join ferry_data.translations t on t.entity_id = r.entity_id and t.revision = r.revision
left join ferry_data.pulls p on p.id = r.pull_id
where not e.draft and e.removed is null;

create view ferry.translations as
select e.id, e.uuid, e.type, t.revision, t.langcode, t.label, ferry_data.to_jsonb(t.attributes) as attributes
from ferry_data.entities e
join ferry_data.translations t on t.entity_id = e.id and t.revision = e.revision
where not e.draft and e.removed is null;

create view ferry.revision_references as
select r.entity_id, r.revision, r.revision = e.revision as current, r.langcode, r.position, r.field, r.delta, r.via,
  r.target_uuid, case when not t.draft and t.removed is null then t.id end as target_id,
  coalesce(t.removed, case when t.draft then 'pending' else r.state end) as state,
  ferry_data.to_jsonb(r.meta) as meta
from ferry_data.refs r
join ferry_data.entities e on e.id = r.entity_id
left join ferry_data.entities t on t.id = r.target_id
where not e.draft and e.removed is null;

create view ferry.entity_references as
select entity_id, langcode, position, field, delta, via, target_uuid, target_id, state, meta
from ferry.revision_references where current;

create view ferry.files as
select e.id, e.uuid, e.label, e.file_uri as uri, r.file_sha256 as sha256, r.file_size as size
from ferry_data.entities e
join ferry_data.revisions r on r.entity_id = e.id and r.revision = e.revision
where e.file_uri is not null and not e.draft and e.removed is null;

create view ferry.pulls as
select p.name as pull, m.name as remote, p.state, p.phase, p.options, p.counts, p.requests, p.error,
  p.started_at, p.ended_at
from ferry_data.pulls p join ferry_data.remotes m on m.id = p.remote_id;

create view ferry.pull_entities as
select p.name as pull, a.uuid, a.type, a.label, a.state, a.change, a.reason, a.drafted_at is not null as was_draft,
  b.uuid as asked_by, a.asked_field, a.asked_at, a.ended_at
from ferry_data.pulls p
join ferry_data.actors a on a.pull_id = p.id and a.id > 0
left join ferry_data.actors b on b.id = a.asked_by;

create view ferry.pull_problems as
select p.name as pull, n.level, a.uuid, a.type, a.label, n.message, b.uuid as needed_by, n.at
from ferry_data.pulls p
join ferry_data.notes n on n.pull_id = p.id and n.level <> 'retry'
left join ferry_data.actors a on a.id = n.actor_id
left join ferry_data.actors b on b.id = a.asked_by;
`
