export default String.raw`
-- Each kind of value that a type's field has been served with, and each language. "is_new": its view has yet to follow.
create table ferry_data.content_shapes (
  digest bytea primary key,
  type text collate "C" not null,
  source text not null check (source in ('attribute', 'relationship', 'language')),
  field text collate "C" not null,
  kind text not null,
  is_new boolean not null default true
);
create index content_shapes_by_type on ferry_data.content_shapes (type);
create index content_shapes_new on ferry_data.content_shapes (type) where is_new;
create index content_shapes_languages on ferry_data.content_shapes (field) where source = 'language';

create table ferry_data.content_views (
  type text collate "C" primary key,
  name text collate "C" unique,
  -- In the view's order. Null while there is no view.
  columns jsonb,
  -- The type's entities past this local ID are still to be read for their shapes.
  scan_after bigint
);
insert into ferry_data.content_views (type, scan_after)
select distinct type, 0 from ferry_data.entities where removed is null;

-- Warnings about the views, each of which is given once.
create table ferry_data.content_warnings (message text primary key, given boolean not null default false);

-- The views' readers may have no rights in this schema, so these functions read no table, and the first calls no other.

-- As to_jsonb, but a field with a number that jsonb cannot hold becomes a string.
create function ferry_data.read_fields(served text) returns jsonb
language plpgsql immutable strict as $$
declare
  field record;
  fields jsonb := '{}';
begin
  return served::jsonb;
exception when data_exception then
  served := regexp_replace(replace(served, '\\', '\u005c'), '\\u(0000|d[89a-f]..)', '\\ufffd', 'g');
  for field in select * from json_each(served::json) loop
    begin
      fields := fields || jsonb_build_object(field.key, field.value::jsonb);
    exception when data_exception then
      fields := fields || jsonb_build_object(field.key, field.value::text);
    end;
  end loop;
  return fields;
end $$;

create function ferry_data.only_item(value jsonb) returns jsonb
language sql immutable parallel safe
return case when jsonb_typeof(value) = 'array' and value->1 is null then value->0 else value end;

create function ferry_data.object_kind(item jsonb) returns text
language sql immutable parallel safe
return case
  when item ? 'format' and jsonb_typeof(item->'value') in ('string', 'null')
    then case when item ? 'summary' then 'summarized' else 'formatted' end
  when item ? 'pid' and jsonb_typeof(item->'alias') in ('string', 'null') then 'path'
  when jsonb_typeof(item->'uri') = 'string' then 'link'
  when item ? 'url' and jsonb_typeof(item->'value') = 'string' then 'uri'
  else 'json' end;

create function ferry_data.text_of(item jsonb) returns text
language sql immutable parallel safe
return case when jsonb_typeof(item) <> 'object' then item #>> '{}'
  else case ferry_data.object_kind(item)
    when 'json' then item::text when 'path' then item->>'alias' when 'link' then item->>'uri' else item->>'value' end
  end;
`
