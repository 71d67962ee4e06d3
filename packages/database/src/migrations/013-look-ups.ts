/** The capitals of the Latin, Greek, Cyrillic and Armenian scripts beyond ASCII. The C locale does not know them. */
const CAPITALS = Array.from({ length: 0x1f00 }, (_, code) => String.fromCodePoint(code)).filter(
  (char) => /[\u00c0-\u058f\u1e00-\u1eff]/.test(char) && char.toLowerCase() !== char && char.toLowerCase().length === 1,
)

/** As bytes, which a database of any encoding can parse. */
const literal = (chars: ReadonlyArray<string>): string =>
  String.raw`convert_from('\x${Buffer.from(chars.join("")).toString("hex")}', 'UTF8')`

export default String.raw`
-- The same for names that differ in case, or in how an accent is encoded.
create function ferry_data.fold(name text) returns text
language plpgsql immutable strict parallel safe as $$
begin
  if octet_length(name) = length(name) or getdatabaseencoding() <> 'UTF8' then return lower(name collate "C"); end if;
  return translate(lower(normalize(name) collate "C"),
    ${literal(CAPITALS)}, ${literal(CAPITALS.map((char) => char.toLowerCase()))});
end $$;

-- The start of the alias in a translation's JSON, found without parsing it. It is '*' where there are several.
create function ferry_data.alias_key(served text) returns text
language plpgsql immutable strict parallel safe as $$
begin
  if split_part(served, '"alias":"', 3) <> '' then return '*'; end if;
  return ferry_data.fold(left(split_part(split_part(served, '"alias":"', 2), '"', 1), 200));
end $$;

-- Each is partial, so that paragraphs and the like add no entry.
create index translations_by_alias on ferry_data.translations (ferry_data.alias_key(attributes))
  where strpos(attributes, '"alias":"') > 0;
create index translations_by_number on ferry_data.translations (split_part(left(attributes, 48), ',', 1))
  where left(attributes, 24) in ('{"drupal_internal__nid":', '{"drupal_internal__tid":');
create index entities_by_folded_uri on ferry_data.entities (ferry_data.fold(left(file_uri, 600)), id)
  where file_uri is not null;

-- The translation that holds the entity's ID on its own remote: one that another remote wrote holds that site's.
-- It prefers one with a stamp, since another remote's write takes the stamps away.
create function ferry_data.own_langcode(seen text) returns text
language sql immutable parallel safe
return (select value ->> 'langcode' from jsonb_each(ferry_data.to_jsonb(seen))
  order by value ->> 'stamp' is null, key limit 1);

create or replace function ferry_data.source_url(entity text) returns text
language sql stable
return (select coalesce(
    case when e.entity_type = 'file' then ferry_data.web_url(m.url, t.served->'uri'->>'url') end,
    rtrim(m.url, '/') || replace(page.path, '{id}', substring(coalesce(
      t.served->>('drupal_internal__' || page.key), t.served->>page.key,
      case when page.key is not null
        then t.served->>(ferry_data.to_jsonb(m.site)->'types'->e.type->'fields'->>page.key) end) from '^\d+$')),
    rtrim(m.url, '/') || substring(m.api_paths->>e.type from '^/.*') || '/' || e.uuid)
  from ferry_data.entities e join ferry_data.remotes m on m.id = e.remote_id
  left join lateral (select ferry_data.read_fields(attributes) as served from ferry_data.translations
    where entity_id = e.id and revision = e.revision
      and langcode = coalesce(ferry_data.own_langcode(e.seen), langcode) limit 1) t on true
  left join (values ('node', 'nid', '/node/{id}'), ('taxonomy_term', 'tid', '/taxonomy/term/{id}'),
    ('media', 'mid', '/media/{id}/edit'), ('comment', 'cid', '/comment/{id}')) page(entity_type, key, path)
    on page.entity_type = e.entity_type
  where e.uuid = entity collate "C");
`
