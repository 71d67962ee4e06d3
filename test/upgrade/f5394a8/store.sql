
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA content;
CREATE SCHEMA ferry;
CREATE SCHEMA ferry_data;
CREATE FUNCTION ferry_data.alias_key(served text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    AS $$
begin
  if split_part(served, '"alias":"', 3) <> '' then return '*'; end if;
  return ferry_data.fold(left(split_part(split_part(served, '"alias":"', 2), '"', 1), 200));
end $$;
CREATE FUNCTION ferry_data.encode_path(path text) RETURNS text
    LANGUAGE sql STABLE PARALLEL SAFE
    RETURN (SELECT string_agg(CASE WHEN ((u.c COLLATE "C") ~ '[A-Za-z0-9._~/-]'::text) THEN u.c ELSE regexp_replace(upper(encode(convert_to(u.c, 'UTF8'::name), 'hex'::text)), '..'::text, '%\&'::text, 'g'::text) END, ''::text ORDER BY u.n) AS string_agg FROM string_to_table(encode_path.path, NULL::text) WITH ORDINALITY u(c, n));
CREATE FUNCTION ferry_data.paths_of(types jsonb, prefix text) RETURNS jsonb
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (SELECT jsonb_object_agg(jsonb_each.key, (paths_of.prefix || (jsonb_each.value ->> 'path'::text))) AS jsonb_object_agg FROM jsonb_each(paths_of.types) jsonb_each(key, value));
CREATE FUNCTION ferry_data.to_jsonb(served text) RETURNS jsonb
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (CASE WHEN (served ~ '\\u(0000|d[89a-f])'::text) THEN regexp_replace(replace(served, '\\'::text, '\u005c'::text), '\\u(0000|d[89a-f]..)'::text, '\\ufffd'::text, 'g'::text) ELSE served END)::jsonb;
CREATE FUNCTION ferry_data.web_url(site text, link text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN (link ~* '^https?://'::text) THEN link WHEN (link ~~ '//%'::text) THEN ("substring"(site, '^[^/]+'::text) || link) WHEN (link ~~ '/%'::text) THEN ("substring"(site, '^[^/]+//[^/]+'::text) || link) ELSE NULL::text END;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE ferry_data.placements (
    pull_id integer NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    id bigint,
    entity_type text,
    file_uri text,
    finding text
);
CREATE TABLE ferry_data.pulls (
    id integer NOT NULL,
    name text NOT NULL,
    remote_id integer NOT NULL,
    options jsonb NOT NULL,
    site text,
    state text DEFAULT 'running'::text NOT NULL,
    phase text DEFAULT 'starting'::text NOT NULL,
    stopping text,
    error text,
    refused boolean DEFAULT false NOT NULL,
    round integer DEFAULT 0 NOT NULL,
    source_started bigint,
    counts jsonb DEFAULT '{}'::jsonb NOT NULL,
    requests bigint DEFAULT 0 NOT NULL,
    bytes bigint DEFAULT 0 NOT NULL,
    source_ms double precision DEFAULT 0 NOT NULL,
    lane text,
    holder text,
    held_until timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL,
    announced boolean DEFAULT false NOT NULL,
    traceparent text,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    ended_at timestamp with time zone,
    kind text DEFAULT 'pull'::text NOT NULL,
    CONSTRAINT pulls_state_check CHECK ((state = ANY (ARRAY['running'::text, 'done'::text, 'failed'::text, 'cancelled'::text]))),
    CONSTRAINT pulls_stopping_check CHECK ((stopping = ANY (ARRAY['failed'::text, 'cancelled'::text])))
);
CREATE TABLE ferry_data.pushes (
    id integer NOT NULL,
    site text NOT NULL,
    gaps text DEFAULT '[]'::text NOT NULL,
    page_paths jsonb GENERATED ALWAYS AS (ferry_data.paths_of((ferry_data.to_jsonb(site) -> 'entityTypes'::text), ''::text)) STORED,
    public_files_url text GENERATED ALWAYS AS ((ferry_data.to_jsonb(site) ->> 'publicFilesUrl'::text)) STORED
);
CREATE TABLE ferry_data.remotes (
    id integer NOT NULL,
    name text NOT NULL,
    url text NOT NULL,
    settings jsonb NOT NULL,
    site text,
    lessons text DEFAULT '{}'::text NOT NULL,
    removed boolean DEFAULT false NOT NULL,
    api_paths jsonb GENERATED ALWAYS AS (ferry_data.paths_of((ferry_data.to_jsonb(site) -> 'types'::text), (ferry_data.to_jsonb(site) ->> 'apiPrefix'::text))) STORED,
    pushed_to boolean DEFAULT false NOT NULL
);
CREATE FUNCTION ferry_data.destination_url(push integer, entity text) RETURNS text
    LANGUAGE sql STABLE PARALLEL SAFE
    RETURN (SELECT CASE WHEN (l.file_uri ~~ 'public://%'::text) THEN (ferry_data.web_url(m.url, d.public_files_url) || ferry_data.encode_path(substr(l.file_uri, 10))) WHEN (l.file_uri ~~ 'private://%'::text) THEN ((rtrim(m.url, '/'::text) || '/system/files/'::text) || ferry_data.encode_path(substr(l.file_uri, 11))) ELSE (rtrim(m.url, '/'::text) || replace("substring"((d.page_paths ->> l.entity_type), '^/.*'::text), '{id}'::text, (l.id)::text)) END AS "case" FROM (((ferry_data.placements l JOIN ferry_data.pushes d ON ((d.id = l.pull_id))) JOIN ferry_data.pulls p ON ((p.id = l.pull_id))) JOIN ferry_data.remotes m ON ((m.id = p.remote_id))) WHERE ((l.pull_id = destination_url.push) AND (l.key = (destination_url.entity COLLATE "C")) AND (l.id > 0)));
CREATE FUNCTION ferry_data.fold(name text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    AS $$
begin
  if octet_length(name) = length(name) or getdatabaseencoding() <> 'UTF8' then return lower(name collate "C"); end if;
  return translate(lower(normalize(name) collate "C"),
    convert_from('\xc380c381c382c383c384c385c386c387c388c389c38ac38bc38cc38dc38ec38fc390c391c392c393c394c395c396c398c399c39ac39bc39cc39dc39ec480c482c484c486c488c48ac48cc48ec490c492c494c496c498c49ac49cc49ec4a0c4a2c4a4c4a6c4a8c4aac4acc4aec4b2c4b4c4b6c4b9c4bbc4bdc4bfc581c583c585c587c58ac58cc58ec590c592c594c596c598c59ac59cc59ec5a0c5a2c5a4c5a6c5a8c5aac5acc5aec5b0c5b2c5b4c5b6c5b8c5b9c5bbc5bdc681c682c684c686c687c689c68ac68bc68ec68fc690c691c693c694c696c697c698c69cc69dc69fc6a0c6a2c6a4c6a6c6a7c6a9c6acc6aec6afc6b1c6b2c6b3c6b5c6b7c6b8c6bcc784c785c787c788c78ac78bc78dc78fc791c793c795c797c799c79bc79ec7a0c7a2c7a4c7a6c7a8c7aac7acc7aec7b1c7b2c7b4c7b6c7b7c7b8c7bac7bcc7bec880c882c884c886c888c88ac88cc88ec890c892c894c896c898c89ac89cc89ec8a0c8a2c8a4c8a6c8a8c8aac8acc8aec8b0c8b2c8bac8bbc8bdc8bec981c983c984c985c986c988c98ac98cc98ecdb0cdb2cdb6cdbfce86ce88ce89ce8ace8cce8ece8fce91ce92ce93ce94ce95ce96ce97ce98ce99ce9ace9bce9cce9dce9ece9fcea0cea1cea3cea4cea5cea6cea7cea8cea9ceaaceabcf8fcf98cf9acf9ccf9ecfa0cfa2cfa4cfa6cfa8cfaacfaccfaecfb4cfb7cfb9cfbacfbdcfbecfbfd080d081d082d083d084d085d086d087d088d089d08ad08bd08cd08dd08ed08fd090d091d092d093d094d095d096d097d098d099d09ad09bd09cd09dd09ed09fd0a0d0a1d0a2d0a3d0a4d0a5d0a6d0a7d0a8d0a9d0aad0abd0acd0add0aed0afd1a0d1a2d1a4d1a6d1a8d1aad1acd1aed1b0d1b2d1b4d1b6d1b8d1bad1bcd1bed280d28ad28cd28ed290d292d294d296d298d29ad29cd29ed2a0d2a2d2a4d2a6d2a8d2aad2acd2aed2b0d2b2d2b4d2b6d2b8d2bad2bcd2bed380d381d383d385d387d389d38bd38dd390d392d394d396d398d39ad39cd39ed3a0d3a2d3a4d3a6d3a8d3aad3acd3aed3b0d3b2d3b4d3b6d3b8d3bad3bcd3bed480d482d484d486d488d48ad48cd48ed490d492d494d496d498d49ad49cd49ed4a0d4a2d4a4d4a6d4a8d4aad4acd4aed4b1d4b2d4b3d4b4d4b5d4b6d4b7d4b8d4b9d4bad4bbd4bcd4bdd4bed4bfd580d581d582d583d584d585d586d587d588d589d58ad58bd58cd58dd58ed58fd590d591d592d593d594d595d596e1b880e1b882e1b884e1b886e1b888e1b88ae1b88ce1b88ee1b890e1b892e1b894e1b896e1b898e1b89ae1b89ce1b89ee1b8a0e1b8a2e1b8a4e1b8a6e1b8a8e1b8aae1b8ace1b8aee1b8b0e1b8b2e1b8b4e1b8b6e1b8b8e1b8bae1b8bce1b8bee1b980e1b982e1b984e1b986e1b988e1b98ae1b98ce1b98ee1b990e1b992e1b994e1b996e1b998e1b99ae1b99ce1b99ee1b9a0e1b9a2e1b9a4e1b9a6e1b9a8e1b9aae1b9ace1b9aee1b9b0e1b9b2e1b9b4e1b9b6e1b9b8e1b9bae1b9bce1b9bee1ba80e1ba82e1ba84e1ba86e1ba88e1ba8ae1ba8ce1ba8ee1ba90e1ba92e1ba94e1ba9ee1baa0e1baa2e1baa4e1baa6e1baa8e1baaae1baace1baaee1bab0e1bab2e1bab4e1bab6e1bab8e1babae1babce1babee1bb80e1bb82e1bb84e1bb86e1bb88e1bb8ae1bb8ce1bb8ee1bb90e1bb92e1bb94e1bb96e1bb98e1bb9ae1bb9ce1bb9ee1bba0e1bba2e1bba4e1bba6e1bba8e1bbaae1bbace1bbaee1bbb0e1bbb2e1bbb4e1bbb6e1bbb8e1bbbae1bbbce1bbbe', 'UTF8'), convert_from('\xc3a0c3a1c3a2c3a3c3a4c3a5c3a6c3a7c3a8c3a9c3aac3abc3acc3adc3aec3afc3b0c3b1c3b2c3b3c3b4c3b5c3b6c3b8c3b9c3bac3bbc3bcc3bdc3bec481c483c485c487c489c48bc48dc48fc491c493c495c497c499c49bc49dc49fc4a1c4a3c4a5c4a7c4a9c4abc4adc4afc4b3c4b5c4b7c4bac4bcc4bec580c582c584c586c588c58bc58dc58fc591c593c595c597c599c59bc59dc59fc5a1c5a3c5a5c5a7c5a9c5abc5adc5afc5b1c5b3c5b5c5b7c3bfc5bac5bcc5bec993c683c685c994c688c996c997c68cc79dc999c99bc692c9a0c9a3c9a9c9a8c699c9afc9b2c9b5c6a1c6a3c6a5ca80c6a8ca83c6adca88c6b0ca8aca8bc6b4c6b6ca92c6b9c6bdc786c786c789c789c78cc78cc78ec790c792c794c796c798c79ac79cc79fc7a1c7a3c7a5c7a7c7a9c7abc7adc7afc7b3c7b3c7b5c695c6bfc7b9c7bbc7bdc7bfc881c883c885c887c889c88bc88dc88fc891c893c895c897c899c89bc89dc89fc69ec8a3c8a5c8a7c8a9c8abc8adc8afc8b1c8b3e2b1a5c8bcc69ae2b1a6c982c680ca89ca8cc987c989c98bc98dc98fcdb1cdb3cdb7cfb3ceacceadceaeceafcf8ccf8dcf8eceb1ceb2ceb3ceb4ceb5ceb6ceb7ceb8ceb9cebacebbcebccebdcebecebfcf80cf81cf83cf84cf85cf86cf87cf88cf89cf8acf8bcf97cf99cf9bcf9dcf9fcfa1cfa3cfa5cfa7cfa9cfabcfadcfafceb8cfb8cfb2cfbbcdbbcdbccdbdd190d191d192d193d194d195d196d197d198d199d19ad19bd19cd19dd19ed19fd0b0d0b1d0b2d0b3d0b4d0b5d0b6d0b7d0b8d0b9d0bad0bbd0bcd0bdd0bed0bfd180d181d182d183d184d185d186d187d188d189d18ad18bd18cd18dd18ed18fd1a1d1a3d1a5d1a7d1a9d1abd1add1afd1b1d1b3d1b5d1b7d1b9d1bbd1bdd1bfd281d28bd28dd28fd291d293d295d297d299d29bd29dd29fd2a1d2a3d2a5d2a7d2a9d2abd2add2afd2b1d2b3d2b5d2b7d2b9d2bbd2bdd2bfd38fd382d384d386d388d38ad38cd38ed391d393d395d397d399d39bd39dd39fd3a1d3a3d3a5d3a7d3a9d3abd3add3afd3b1d3b3d3b5d3b7d3b9d3bbd3bdd3bfd481d483d485d487d489d48bd48dd48fd491d493d495d497d499d49bd49dd49fd4a1d4a3d4a5d4a7d4a9d4abd4add4afd5a1d5a2d5a3d5a4d5a5d5a6d5a7d5a8d5a9d5aad5abd5acd5add5aed5afd5b0d5b1d5b2d5b3d5b4d5b5d5b6d5b7d5b8d5b9d5bad5bbd5bcd5bdd5bed5bfd680d681d682d683d684d685d686e1b881e1b883e1b885e1b887e1b889e1b88be1b88de1b88fe1b891e1b893e1b895e1b897e1b899e1b89be1b89de1b89fe1b8a1e1b8a3e1b8a5e1b8a7e1b8a9e1b8abe1b8ade1b8afe1b8b1e1b8b3e1b8b5e1b8b7e1b8b9e1b8bbe1b8bde1b8bfe1b981e1b983e1b985e1b987e1b989e1b98be1b98de1b98fe1b991e1b993e1b995e1b997e1b999e1b99be1b99de1b99fe1b9a1e1b9a3e1b9a5e1b9a7e1b9a9e1b9abe1b9ade1b9afe1b9b1e1b9b3e1b9b5e1b9b7e1b9b9e1b9bbe1b9bde1b9bfe1ba81e1ba83e1ba85e1ba87e1ba89e1ba8be1ba8de1ba8fe1ba91e1ba93e1ba95c39fe1baa1e1baa3e1baa5e1baa7e1baa9e1baabe1baade1baafe1bab1e1bab3e1bab5e1bab7e1bab9e1babbe1babde1babfe1bb81e1bb83e1bb85e1bb87e1bb89e1bb8be1bb8de1bb8fe1bb91e1bb93e1bb95e1bb97e1bb99e1bb9be1bb9de1bb9fe1bba1e1bba3e1bba5e1bba7e1bba9e1bbabe1bbade1bbafe1bbb1e1bbb3e1bbb5e1bbb7e1bbb9e1bbbbe1bbbde1bbbf', 'UTF8'));
end $$;
CREATE FUNCTION ferry_data.object_kind(item jsonb) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN ((item ? 'format'::text) AND (jsonb_typeof((item -> 'value'::text)) = ANY (ARRAY['string'::text, 'null'::text]))) THEN CASE WHEN (item ? 'summary'::text) THEN 'summarized'::text ELSE 'formatted'::text END WHEN ((item ? 'pid'::text) AND (jsonb_typeof((item -> 'alias'::text)) = ANY (ARRAY['string'::text, 'null'::text]))) THEN 'path'::text WHEN (jsonb_typeof((item -> 'uri'::text)) = 'string'::text) THEN 'link'::text WHEN ((item ? 'url'::text) AND (jsonb_typeof((item -> 'value'::text)) = 'string'::text)) THEN 'uri'::text ELSE 'json'::text END;
CREATE FUNCTION ferry_data.only_item(value jsonb) RETURNS jsonb
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN ((jsonb_typeof(value) = 'array'::text) AND ((value -> 1) IS NULL)) THEN (value -> 0) ELSE value END;
CREATE FUNCTION ferry_data.own_langcode(seen text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (SELECT (jsonb_each.value ->> 'langcode'::text) FROM jsonb_each(ferry_data.to_jsonb(own_langcode.seen)) jsonb_each(key, value) ORDER BY ((jsonb_each.value ->> 'stamp'::text) IS NULL), jsonb_each.key LIMIT 1);
CREATE FUNCTION ferry_data.read_fields(served text) RETURNS jsonb
    LANGUAGE plpgsql IMMUTABLE STRICT
    AS $$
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
CREATE TABLE ferry_data.entities (
    id bigint NOT NULL,
    uuid text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL COLLATE pg_catalog."C",
    entity_type text NOT NULL COLLATE pg_catalog."C",
    remote_id integer NOT NULL,
    revision integer NOT NULL,
    label text,
    file_uri text COLLATE pg_catalog."C",
    draft boolean NOT NULL,
    removed text,
    seen text NOT NULL,
    pull_id integer NOT NULL,
    written_at timestamp with time zone DEFAULT now() NOT NULL,
    seen_elsewhere text,
    CONSTRAINT entities_removed_check CHECK ((removed = ANY (ARRAY['missing'::text, 'forbidden'::text])))
);
CREATE TABLE ferry_data.translations (
    entity_id bigint NOT NULL,
    revision integer NOT NULL,
    langcode text NOT NULL COLLATE pg_catalog."C",
    label text,
    attributes text NOT NULL,
    relationships text NOT NULL
);
CREATE FUNCTION ferry_data.source_url(entity text) RETURNS text
    LANGUAGE sql STABLE
    RETURN (SELECT COALESCE(CASE WHEN (e.entity_type = 'file'::text) THEN ferry_data.web_url(m.url, ((t.served -> 'uri'::text) ->> 'url'::text)) ELSE NULL::text END, (rtrim(m.url, '/'::text) || replace(page.path, '{id}'::text, "substring"(COALESCE((t.served ->> ('drupal_internal__'::text || page.key)), (t.served ->> page.key), CASE WHEN (page.key IS NOT NULL) THEN (t.served ->> ((((ferry_data.to_jsonb(m.site) -> 'types'::text) -> e.type) -> 'fields'::text) ->> page.key)) ELSE NULL::text END), '^\d+$'::text))), (((rtrim(m.url, '/'::text) || "substring"((m.api_paths ->> e.type), '^/.*'::text)) || '/'::text) || e.uuid)) AS "coalesce" FROM (((ferry_data.entities e JOIN ferry_data.remotes m ON ((m.id = e.remote_id))) LEFT JOIN LATERAL (SELECT ferry_data.read_fields(translations.attributes) AS served FROM ferry_data.translations WHERE ((translations.entity_id = e.id) AND (translations.revision = e.revision) AND (translations.langcode = COALESCE(ferry_data.own_langcode(e.seen), translations.langcode))) LIMIT 1) t ON (true)) LEFT JOIN (VALUES ('node'::text,'nid'::text,'/node/{id}'::text), ('taxonomy_term'::text,'tid'::text,'/taxonomy/term/{id}'::text), ('media'::text,'mid'::text,'/media/{id}/edit'::text), ('comment'::text,'cid'::text,'/comment/{id}'::text)) page(entity_type, key, path) ON ((page.entity_type = e.entity_type))) WHERE (e.uuid = (source_url.entity COLLATE "C")));
CREATE FUNCTION ferry_data.text_of(item jsonb) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN (jsonb_typeof(item) <> 'object'::text) THEN (item #>> '{}'::text[]) ELSE CASE ferry_data.object_kind(item) WHEN 'json'::text THEN (item)::text WHEN 'path'::text THEN (item ->> 'alias'::text) WHEN 'link'::text THEN (item ->> 'uri'::text) ELSE (item ->> 'value'::text) END END;
CREATE TABLE ferry_data.content_shapes (
    digest bytea NOT NULL,
    type text NOT NULL COLLATE pg_catalog."C",
    source text NOT NULL,
    field text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL,
    is_new boolean DEFAULT true NOT NULL,
    CONSTRAINT content_shapes_source_check CHECK ((source = ANY (ARRAY['attribute'::text, 'relationship'::text, 'language'::text])))
);
CREATE TABLE ferry_data.refs (
    entity_id bigint NOT NULL,
    target_id bigint,
    revision integer NOT NULL,
    "position" integer NOT NULL,
    delta integer NOT NULL,
    owned boolean NOT NULL,
    config boolean NOT NULL,
    langcode text NOT NULL COLLATE pg_catalog."C",
    field text NOT NULL,
    via text NOT NULL,
    state text NOT NULL,
    target_uuid text COLLATE pg_catalog."C",
    locator text COLLATE pg_catalog."C",
    meta text NOT NULL,
    target_type text COLLATE pg_catalog."C",
    CONSTRAINT refs_check CHECK (((state = 'resolved'::text) = (target_id IS NOT NULL)))
);
CREATE VIEW content.file_file AS
 SELECT e.id,
    e.uuid,
    t.langcode,
    (t.langcode = ( SELECT o.langcode
           FROM ferry_data.translations o
          WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
          ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
         LIMIT 1)) AS is_default,
    (t.langcode ||
        CASE
            WHEN (t.langcode = ( SELECT o.langcode
               FROM ferry_data.translations o
              WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
              ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
             LIMIT 1)) THEN ARRAY( SELECT code.code
               FROM unnest(ARRAY( SELECT DISTINCT content_shapes.field
                       FROM ferry_data.content_shapes
                      WHERE (content_shapes.source = 'language'::text))) code(code)
              WHERE (NOT (EXISTS ( SELECT
                       FROM ferry_data.translations o
                      WHERE (((o.entity_id = e.id) AND (o.revision = e.revision)) AND (o.langcode = code.code)))))
              ORDER BY code.code)
            ELSE NULL::text[]
        END) AS shown_in,
    m.name AS remote,
    j.attributes,
    ferry_data.read_fields(t.relationships) AS relationships,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'changed'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'changed'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS changed,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'created'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'created'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS created,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'drupal_internal__fid'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'drupal_internal__fid'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS drupal_internal__fid,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'filemime'::text))) AS filemime,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'filename'::text))) AS filename,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'filesize'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'filesize'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS filesize,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'status'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'status'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS status,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'uri'::text))) AS uri,
    ferry_data.web_url(m.url, (ferry_data.only_item((j.attributes -> 'uri'::text)) ->> 'url'::text)) AS uri__url,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT x.id
                                   FROM ferry_data.entities x
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'uid'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS uid
   FROM (((ferry_data.entities e
     JOIN ferry_data.remotes m ON ((m.id = e.remote_id)))
     JOIN ferry_data.translations t ON (((t.entity_id = e.id) AND (t.revision = e.revision))))
     CROSS JOIN LATERAL ( SELECT ferry_data.read_fields(t.attributes) AS attributes
         OFFSET 0) j)
  WHERE ((e.type = 'file--file'::text) AND (NOT e.draft) AND (e.removed IS NULL));
CREATE VIEW content.media_image AS
 SELECT e.id,
    e.uuid,
    t.langcode,
    (t.langcode = ( SELECT o.langcode
           FROM ferry_data.translations o
          WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
          ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
         LIMIT 1)) AS is_default,
    (t.langcode ||
        CASE
            WHEN (t.langcode = ( SELECT o.langcode
               FROM ferry_data.translations o
              WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
              ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
             LIMIT 1)) THEN ARRAY( SELECT code.code
               FROM unnest(ARRAY( SELECT DISTINCT content_shapes.field
                       FROM ferry_data.content_shapes
                      WHERE (content_shapes.source = 'language'::text))) code(code)
              WHERE (NOT (EXISTS ( SELECT
                       FROM ferry_data.translations o
                      WHERE (((o.entity_id = e.id) AND (o.revision = e.revision)) AND (o.langcode = code.code)))))
              ORDER BY code.code)
            ELSE NULL::text[]
        END) AS shown_in,
    m.name AS remote,
    j.attributes,
    ferry_data.read_fields(t.relationships) AS relationships,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'changed'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'changed'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS changed,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'created'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'created'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS created,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'default_langcode'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'default_langcode'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS default_langcode,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'drupal_internal__mid'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'drupal_internal__mid'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS drupal_internal__mid,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'drupal_internal__vid'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'drupal_internal__vid'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS drupal_internal__vid,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'name'::text))) AS name,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'path'::text))) AS path,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'revision_created'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'revision_created'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS revision_created,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'revision_log_message'::text))) AS revision_log_message,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'revision_translation_affected'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'revision_translation_affected'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS revision_translation_affected,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'status'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'status'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS status,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT
                                CASE
                                    WHEN f.config THEN COALESCE((ferry_data.read_fields(f.meta) ->> 'drupal_internal__target_id'::text), f.target_uuid)
                                    ELSE NULL::text
                                END AS "case"
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'bundle'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS bundle,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT x.id
                                   FROM ferry_data.entities x
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'field_media_image'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS field_media_image,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT ferry_data.web_url(xm.url, ((ferry_data.read_fields(xt.attributes) -> 'uri'::text) ->> 'url'::text)) AS web_url
                                   FROM ((ferry_data.entities x
                                     JOIN ferry_data.remotes xm ON ((xm.id = x.remote_id)))
                                     JOIN ferry_data.translations xt ON (((xt.entity_id = x.id) AND (xt.revision = x.revision))))
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))
                                 LIMIT 1) AS web_url
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'field_media_image'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS field_media_image__url,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT (ferry_data.read_fields(f.meta) ->> 'alt'::text)
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'field_media_image'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS field_media_image__alt,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT x.id
                                   FROM ferry_data.entities x
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'revision_user'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS revision_user,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT x.id
                                   FROM ferry_data.entities x
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'thumbnail'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS thumbnail,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT ferry_data.web_url(xm.url, ((ferry_data.read_fields(xt.attributes) -> 'uri'::text) ->> 'url'::text)) AS web_url
                                   FROM ((ferry_data.entities x
                                     JOIN ferry_data.remotes xm ON ((xm.id = x.remote_id)))
                                     JOIN ferry_data.translations xt ON (((xt.entity_id = x.id) AND (xt.revision = x.revision))))
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))
                                 LIMIT 1) AS web_url
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'thumbnail'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS thumbnail__url,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT (ferry_data.read_fields(f.meta) ->> 'alt'::text)
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'thumbnail'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS thumbnail__alt,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT x.id
                                   FROM ferry_data.entities x
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'uid'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS uid
   FROM (((ferry_data.entities e
     JOIN ferry_data.remotes m ON ((m.id = e.remote_id)))
     JOIN ferry_data.translations t ON (((t.entity_id = e.id) AND (t.revision = e.revision))))
     CROSS JOIN LATERAL ( SELECT ferry_data.read_fields(t.attributes) AS attributes
         OFFSET 0) j)
  WHERE ((e.type = 'media--image'::text) AND (NOT e.draft) AND (e.removed IS NULL));
CREATE VIEW content.media_type_media_type AS
 SELECT e.id,
    e.uuid,
    t.langcode,
    (t.langcode = ( SELECT o.langcode
           FROM ferry_data.translations o
          WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
          ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
         LIMIT 1)) AS is_default,
    (t.langcode ||
        CASE
            WHEN (t.langcode = ( SELECT o.langcode
               FROM ferry_data.translations o
              WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
              ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
             LIMIT 1)) THEN ARRAY( SELECT code.code
               FROM unnest(ARRAY( SELECT DISTINCT content_shapes.field
                       FROM ferry_data.content_shapes
                      WHERE (content_shapes.source = 'language'::text))) code(code)
              WHERE (NOT (EXISTS ( SELECT
                       FROM ferry_data.translations o
                      WHERE (((o.entity_id = e.id) AND (o.revision = e.revision)) AND (o.langcode = code.code)))))
              ORDER BY code.code)
            ELSE NULL::text[]
        END) AS shown_in,
    m.name AS remote,
    j.attributes,
    ferry_data.read_fields(t.relationships) AS relationships,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'label'::text))) AS label
   FROM (((ferry_data.entities e
     JOIN ferry_data.remotes m ON ((m.id = e.remote_id)))
     JOIN ferry_data.translations t ON (((t.entity_id = e.id) AND (t.revision = e.revision))))
     CROSS JOIN LATERAL ( SELECT ferry_data.read_fields(t.attributes) AS attributes
         OFFSET 0) j)
  WHERE ((e.type = 'media_type--media_type'::text) AND (NOT e.draft) AND (e.removed IS NULL));
CREATE VIEW content.node_article AS
 SELECT e.id,
    e.uuid,
    t.langcode,
    (t.langcode = ( SELECT o.langcode
           FROM ferry_data.translations o
          WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
          ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
         LIMIT 1)) AS is_default,
    (t.langcode ||
        CASE
            WHEN (t.langcode = ( SELECT o.langcode
               FROM ferry_data.translations o
              WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
              ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
             LIMIT 1)) THEN ARRAY( SELECT code.code
               FROM unnest(ARRAY( SELECT DISTINCT content_shapes.field
                       FROM ferry_data.content_shapes
                      WHERE (content_shapes.source = 'language'::text))) code(code)
              WHERE (NOT (EXISTS ( SELECT
                       FROM ferry_data.translations o
                      WHERE (((o.entity_id = e.id) AND (o.revision = e.revision)) AND (o.langcode = code.code)))))
              ORDER BY code.code)
            ELSE NULL::text[]
        END) AS shown_in,
    m.name AS remote,
    j.attributes,
    ferry_data.read_fields(t.relationships) AS relationships,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'changed'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'changed'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS changed,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'created'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'created'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS created,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'default_langcode'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'default_langcode'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS default_langcode,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'drupal_internal__nid'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'drupal_internal__nid'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS drupal_internal__nid,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'drupal_internal__vid'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'drupal_internal__vid'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS drupal_internal__vid,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'path'::text))) AS path,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'promote'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'promote'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS promote,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'revision_log'::text))) AS revision_log,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'revision_timestamp'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'revision_timestamp'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS revision_timestamp,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'revision_translation_affected'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'revision_translation_affected'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS revision_translation_affected,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'status'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'status'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS status,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'sticky'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'sticky'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS sticky,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'title'::text))) AS title,
    ARRAY( SELECT ( SELECT x.id
                   FROM ferry_data.entities x
                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
           FROM ferry_data.refs f
          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'field_files'::text) AND (f.via = 'relationship'::text))
          ORDER BY f.delta) AS field_files,
    ARRAY( SELECT ( SELECT ferry_data.web_url(xm.url, ((ferry_data.read_fields(xt.attributes) -> 'uri'::text) ->> 'url'::text)) AS web_url
                   FROM ((ferry_data.entities x
                     JOIN ferry_data.remotes xm ON ((xm.id = x.remote_id)))
                     JOIN ferry_data.translations xt ON (((xt.entity_id = x.id) AND (xt.revision = x.revision))))
                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))
                 LIMIT 1) AS web_url
           FROM ferry_data.refs f
          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'field_files'::text) AND (f.via = 'relationship'::text))
          ORDER BY f.delta) AS field_files__url,
    ARRAY( SELECT ( SELECT x.id
                   FROM ferry_data.entities x
                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
           FROM ferry_data.refs f
          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'field_sections'::text) AND (f.via = 'relationship'::text))
          ORDER BY f.delta) AS field_sections,
    ARRAY( SELECT ( SELECT x.id
                   FROM ferry_data.entities x
                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
           FROM ferry_data.refs f
          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'field_tags'::text) AND (f.via = 'relationship'::text))
          ORDER BY f.delta) AS field_tags,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT
                                CASE
                                    WHEN f.config THEN COALESCE((ferry_data.read_fields(f.meta) ->> 'drupal_internal__target_id'::text), f.target_uuid)
                                    ELSE NULL::text
                                END AS "case"
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'node_type'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS node_type,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT x.id
                                   FROM ferry_data.entities x
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'revision_uid'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS revision_uid,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT x.id
                                   FROM ferry_data.entities x
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'uid'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS uid
   FROM (((ferry_data.entities e
     JOIN ferry_data.remotes m ON ((m.id = e.remote_id)))
     JOIN ferry_data.translations t ON (((t.entity_id = e.id) AND (t.revision = e.revision))))
     CROSS JOIN LATERAL ( SELECT ferry_data.read_fields(t.attributes) AS attributes
         OFFSET 0) j)
  WHERE ((e.type = 'node--article'::text) AND (NOT e.draft) AND (e.removed IS NULL));
CREATE VIEW content.node_page AS
 SELECT e.id,
    e.uuid,
    t.langcode,
    (t.langcode = ( SELECT o.langcode
           FROM ferry_data.translations o
          WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
          ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
         LIMIT 1)) AS is_default,
    (t.langcode ||
        CASE
            WHEN (t.langcode = ( SELECT o.langcode
               FROM ferry_data.translations o
              WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
              ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
             LIMIT 1)) THEN ARRAY( SELECT code.code
               FROM unnest(ARRAY( SELECT DISTINCT content_shapes.field
                       FROM ferry_data.content_shapes
                      WHERE (content_shapes.source = 'language'::text))) code(code)
              WHERE (NOT (EXISTS ( SELECT
                       FROM ferry_data.translations o
                      WHERE (((o.entity_id = e.id) AND (o.revision = e.revision)) AND (o.langcode = code.code)))))
              ORDER BY code.code)
            ELSE NULL::text[]
        END) AS shown_in,
    m.name AS remote,
    j.attributes,
    ferry_data.read_fields(t.relationships) AS relationships,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'changed'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'changed'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS changed,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'created'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'created'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS created,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'default_langcode'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'default_langcode'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS default_langcode,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'drupal_internal__nid'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'drupal_internal__nid'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS drupal_internal__nid,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'drupal_internal__vid'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'drupal_internal__vid'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS drupal_internal__vid,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'path'::text))) AS path,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'promote'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'promote'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS promote,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'revision_log'::text))) AS revision_log,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'revision_timestamp'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'revision_timestamp'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS revision_timestamp,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'revision_translation_affected'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'revision_translation_affected'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS revision_translation_affected,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'status'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'status'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS status,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'sticky'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'sticky'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS sticky,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'title'::text))) AS title,
    ARRAY( SELECT ( SELECT x.id
                   FROM ferry_data.entities x
                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
           FROM ferry_data.refs f
          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'field_related'::text) AND (f.via = 'relationship'::text))
          ORDER BY f.delta) AS field_related,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT
                                CASE
                                    WHEN f.config THEN COALESCE((ferry_data.read_fields(f.meta) ->> 'drupal_internal__target_id'::text), f.target_uuid)
                                    ELSE NULL::text
                                END AS "case"
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'node_type'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS node_type,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT x.id
                                   FROM ferry_data.entities x
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'revision_uid'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS revision_uid,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT x.id
                                   FROM ferry_data.entities x
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'uid'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS uid
   FROM (((ferry_data.entities e
     JOIN ferry_data.remotes m ON ((m.id = e.remote_id)))
     JOIN ferry_data.translations t ON (((t.entity_id = e.id) AND (t.revision = e.revision))))
     CROSS JOIN LATERAL ( SELECT ferry_data.read_fields(t.attributes) AS attributes
         OFFSET 0) j)
  WHERE ((e.type = 'node--page'::text) AND (NOT e.draft) AND (e.removed IS NULL));
CREATE VIEW content.paragraph_text AS
 SELECT e.id,
    e.uuid,
    t.langcode,
    (t.langcode = ( SELECT o.langcode
           FROM ferry_data.translations o
          WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
          ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
         LIMIT 1)) AS is_default,
    (t.langcode ||
        CASE
            WHEN (t.langcode = ( SELECT o.langcode
               FROM ferry_data.translations o
              WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
              ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
             LIMIT 1)) THEN ARRAY( SELECT code.code
               FROM unnest(ARRAY( SELECT DISTINCT content_shapes.field
                       FROM ferry_data.content_shapes
                      WHERE (content_shapes.source = 'language'::text))) code(code)
              WHERE (NOT (EXISTS ( SELECT
                       FROM ferry_data.translations o
                      WHERE (((o.entity_id = e.id) AND (o.revision = e.revision)) AND (o.langcode = code.code)))))
              ORDER BY code.code)
            ELSE NULL::text[]
        END) AS shown_in,
    m.name AS remote,
    j.attributes,
    ferry_data.read_fields(t.relationships) AS relationships,
        CASE
            WHEN ((j.attributes -> 'behavior_settings'::text) IS NOT NULL) THEN ARRAY( SELECT ferry_data.text_of(i.item) AS text_of
               FROM jsonb_array_elements(
                    CASE jsonb_typeof((j.attributes -> 'behavior_settings'::text))
                        WHEN 'array'::text THEN (j.attributes -> 'behavior_settings'::text)
                        WHEN 'null'::text THEN '[]'::jsonb
                        ELSE jsonb_build_array((j.attributes -> 'behavior_settings'::text))
                    END) WITH ORDINALITY i(item, place)
              ORDER BY i.place)
            ELSE NULL::text[]
        END AS behavior_settings,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'body'::text))) AS body,
    (ferry_data.only_item((j.attributes -> 'body'::text)) ->> 'processed'::text) AS body__processed,
    (ferry_data.only_item((j.attributes -> 'body'::text)) ->> 'summary'::text) AS body__summary,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'created'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'created'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS created,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'default_langcode'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'default_langcode'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS default_langcode,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'drupal_internal__id'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'drupal_internal__id'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS drupal_internal__id,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'drupal_internal__revision_id'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'drupal_internal__revision_id'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS drupal_internal__revision_id,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'parent_field_name'::text))) AS parent_field_name,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'parent_id'::text))) AS parent_id,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'parent_type'::text))) AS parent_type,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'revision_translation_affected'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'revision_translation_affected'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS revision_translation_affected,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'status'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'status'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS status,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT
                                CASE
                                    WHEN f.config THEN COALESCE((ferry_data.read_fields(f.meta) ->> 'drupal_internal__target_id'::text), f.target_uuid)
                                    ELSE NULL::text
                                END AS "case"
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'paragraph_type'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS paragraph_type
   FROM (((ferry_data.entities e
     JOIN ferry_data.remotes m ON ((m.id = e.remote_id)))
     JOIN ferry_data.translations t ON (((t.entity_id = e.id) AND (t.revision = e.revision))))
     CROSS JOIN LATERAL ( SELECT ferry_data.read_fields(t.attributes) AS attributes
         OFFSET 0) j)
  WHERE ((e.type = 'paragraph--text'::text) AND (NOT e.draft) AND (e.removed IS NULL));
CREATE VIEW content.paragraphs_type_paragraphs_type AS
 SELECT e.id,
    e.uuid,
    t.langcode,
    (t.langcode = ( SELECT o.langcode
           FROM ferry_data.translations o
          WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
          ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
         LIMIT 1)) AS is_default,
    (t.langcode ||
        CASE
            WHEN (t.langcode = ( SELECT o.langcode
               FROM ferry_data.translations o
              WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
              ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
             LIMIT 1)) THEN ARRAY( SELECT code.code
               FROM unnest(ARRAY( SELECT DISTINCT content_shapes.field
                       FROM ferry_data.content_shapes
                      WHERE (content_shapes.source = 'language'::text))) code(code)
              WHERE (NOT (EXISTS ( SELECT
                       FROM ferry_data.translations o
                      WHERE (((o.entity_id = e.id) AND (o.revision = e.revision)) AND (o.langcode = code.code)))))
              ORDER BY code.code)
            ELSE NULL::text[]
        END) AS shown_in,
    m.name AS remote,
    j.attributes,
    ferry_data.read_fields(t.relationships) AS relationships,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'label'::text))) AS label
   FROM (((ferry_data.entities e
     JOIN ferry_data.remotes m ON ((m.id = e.remote_id)))
     JOIN ferry_data.translations t ON (((t.entity_id = e.id) AND (t.revision = e.revision))))
     CROSS JOIN LATERAL ( SELECT ferry_data.read_fields(t.attributes) AS attributes
         OFFSET 0) j)
  WHERE ((e.type = 'paragraphs_type--paragraphs_type'::text) AND (NOT e.draft) AND (e.removed IS NULL));
CREATE VIEW content.taxonomy_term_tags AS
 SELECT e.id,
    e.uuid,
    t.langcode,
    (t.langcode = ( SELECT o.langcode
           FROM ferry_data.translations o
          WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
          ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
         LIMIT 1)) AS is_default,
    (t.langcode ||
        CASE
            WHEN (t.langcode = ( SELECT o.langcode
               FROM ferry_data.translations o
              WHERE ((o.entity_id = e.id) AND (o.revision = e.revision))
              ORDER BY (strpos(o.attributes, '"default_langcode":true'::text) = 0), (o.langcode IS DISTINCT FROM ((ferry_data.read_fields(e.seen) -> ''::text) ->> 'langcode'::text)), o.langcode
             LIMIT 1)) THEN ARRAY( SELECT code.code
               FROM unnest(ARRAY( SELECT DISTINCT content_shapes.field
                       FROM ferry_data.content_shapes
                      WHERE (content_shapes.source = 'language'::text))) code(code)
              WHERE (NOT (EXISTS ( SELECT
                       FROM ferry_data.translations o
                      WHERE (((o.entity_id = e.id) AND (o.revision = e.revision)) AND (o.langcode = code.code)))))
              ORDER BY code.code)
            ELSE NULL::text[]
        END) AS shown_in,
    m.name AS remote,
    j.attributes,
    ferry_data.read_fields(t.relationships) AS relationships,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'changed'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'changed'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS changed,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'default_langcode'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'default_langcode'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS default_langcode,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'description'::text))) AS description,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'drupal_internal__revision_id'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'drupal_internal__revision_id'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS drupal_internal__revision_id,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'drupal_internal__tid'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'drupal_internal__tid'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS drupal_internal__tid,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'name'::text))) AS name,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'path'::text))) AS path,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'revision_created'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)-02-29)T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])$'::text) THEN ((ferry_data.only_item((j.attributes -> 'revision_created'::text)) #>> '{}'::text[]))::timestamp with time zone
            ELSE NULL::timestamp with time zone
        END AS revision_created,
    ferry_data.text_of(ferry_data.only_item((j.attributes -> 'revision_log_message'::text))) AS revision_log_message,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'revision_translation_affected'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'revision_translation_affected'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS revision_translation_affected,
        CASE
            WHEN (jsonb_typeof(ferry_data.only_item((j.attributes -> 'status'::text))) = 'boolean'::text) THEN ((ferry_data.only_item((j.attributes -> 'status'::text)) #>> '{}'::text[]))::boolean
            ELSE NULL::boolean
        END AS status,
        CASE
            WHEN (((ferry_data.only_item((j.attributes -> 'weight'::text)) #>> '{}'::text[]) COLLATE "C") ~ '^(?:0|-?[1-9][0-9]{0,17})$'::text) THEN ((ferry_data.only_item((j.attributes -> 'weight'::text)) #>> '{}'::text[]))::bigint
            ELSE NULL::bigint
        END AS weight,
    ARRAY( SELECT ( SELECT x.id
                   FROM ferry_data.entities x
                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
           FROM ferry_data.refs f
          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'parent'::text) AND (f.via = 'relationship'::text))
          ORDER BY f.delta) AS parent,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT ( SELECT x.id
                                   FROM ferry_data.entities x
                                  WHERE ((x.id = f.target_id) AND (NOT x.draft) AND (x.removed IS NULL))) AS id
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'revision_user'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS revision_user,
    ( SELECT l.items[1] AS items
           FROM ( SELECT ARRAY( SELECT
                                CASE
                                    WHEN f.config THEN COALESCE((ferry_data.read_fields(f.meta) ->> 'drupal_internal__target_id'::text), f.target_uuid)
                                    ELSE NULL::text
                                END AS "case"
                           FROM ferry_data.refs f
                          WHERE (((f.entity_id = t.entity_id) AND (f.revision = t.revision) AND (f.langcode = t.langcode)) AND (f.field = 'vid'::text) AND (f.via = 'relationship'::text))
                          ORDER BY f.delta) AS items
                 OFFSET 0) l
          WHERE (cardinality(l.items) = 1)) AS vid
   FROM (((ferry_data.entities e
     JOIN ferry_data.remotes m ON ((m.id = e.remote_id)))
     JOIN ferry_data.translations t ON (((t.entity_id = e.id) AND (t.revision = e.revision))))
     CROSS JOIN LATERAL ( SELECT ferry_data.read_fields(t.attributes) AS attributes
         OFFSET 0) j)
  WHERE ((e.type = 'taxonomy_term--tags'::text) AND (NOT e.draft) AND (e.removed IS NULL));
CREATE TABLE ferry_data.conflicts (
    remote_id integer NOT NULL,
    uuid text NOT NULL COLLATE pg_catalog."C",
    push text NOT NULL,
    destination_id bigint,
    reason text NOT NULL,
    digest text NOT NULL,
    differences text NOT NULL,
    kept boolean DEFAULT false NOT NULL,
    found_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE VIEW ferry.conflicts AS
 SELECT m.name AS destination,
    c.uuid,
    e.type,
    e.label,
    c.destination_id,
    c.reason,
    (c.digest = 'removal'::text) AS removal,
    ferry_data.to_jsonb(c.differences) AS differences,
    c.push,
    c.found_at
   FROM ((ferry_data.conflicts c
     JOIN ferry_data.remotes m ON (((m.id = c.remote_id) AND (NOT m.removed))))
     JOIN ferry_data.entities e ON ((e.uuid = c.uuid)))
  WHERE (NOT c.kept);
CREATE TABLE ferry_data.revisions (
    entity_id bigint NOT NULL,
    revision integer NOT NULL,
    pull_id integer NOT NULL,
    saved_at timestamp with time zone DEFAULT now() NOT NULL,
    file_sha256 text COLLATE pg_catalog."C",
    file_size bigint,
    file_version text
);
CREATE VIEW ferry.entities AS
 SELECT e.id,
    e.uuid,
    e.type,
    e.entity_type,
    e.label,
    e.revision,
    m.name AS remote,
    r.saved_at
   FROM ((ferry_data.entities e
     JOIN ferry_data.remotes m ON ((m.id = e.remote_id)))
     JOIN ferry_data.revisions r ON (((r.entity_id = e.id) AND (r.revision = e.revision))))
  WHERE ((NOT e.draft) AND (e.removed IS NULL));
CREATE VIEW ferry.revision_references AS
 SELECT r.entity_id,
    r.revision,
    (r.revision = e.revision) AS current,
    r.langcode,
    r."position",
    r.field,
    r.delta,
    r.via,
    r.target_uuid,
        CASE
            WHEN ((NOT t.draft) AND (t.removed IS NULL)) THEN t.id
            ELSE NULL::bigint
        END AS target_id,
    COALESCE(t.removed,
        CASE
            WHEN t.draft THEN 'pending'::text
            ELSE r.state
        END) AS state,
    ferry_data.to_jsonb(r.meta) AS meta
   FROM ((ferry_data.refs r
     JOIN ferry_data.entities e ON ((e.id = r.entity_id)))
     LEFT JOIN ferry_data.entities t ON ((t.id = r.target_id)))
  WHERE ((NOT e.draft) AND (e.removed IS NULL));
CREATE VIEW ferry.entity_references AS
 SELECT revision_references.entity_id,
    revision_references.langcode,
    revision_references."position",
    revision_references.field,
    revision_references.delta,
    revision_references.via,
    revision_references.target_uuid,
    revision_references.target_id,
    revision_references.state,
    revision_references.meta
   FROM ferry.revision_references
  WHERE revision_references.current;
CREATE TABLE ferry_data.file_usages (
    entity_id bigint NOT NULL,
    file_id bigint NOT NULL
);
CREATE TABLE ferry_data.own_file_usages (
    file_id bigint NOT NULL,
    owner text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL,
    CONSTRAINT own_file_usages_count_check CHECK ((count > 0))
);
CREATE TABLE ferry_data.temporary_files (
    file_id bigint NOT NULL,
    since timestamp with time zone DEFAULT now() NOT NULL
);
CREATE VIEW ferry.file_status AS
 SELECT f.id,
    f.uuid,
    f.file_uri AS uri,
    (( SELECT count(*) AS count
           FROM ferry_data.file_usages
          WHERE (file_usages.file_id = f.id)) + ( SELECT (COALESCE(sum(own_file_usages.count), (0)::numeric))::bigint AS "coalesce"
           FROM ferry_data.own_file_usages
          WHERE (own_file_usages.file_id = f.id))) AS count,
    t.since AS temporary_since
   FROM (ferry_data.entities f
     LEFT JOIN ferry_data.temporary_files t ON ((t.file_id = f.id)))
  WHERE ((f.entity_type = 'file'::text) AND (NOT f.draft) AND (f.removed IS NULL));
CREATE VIEW ferry.file_usage AS
 SELECT u.file_id,
    u.owner,
    u.type,
    u.id,
    u.count
   FROM (( SELECT u_1.file_id,
            'ferry'::text AS owner,
            e.entity_type AS type,
            (e.id)::text AS id,
            (1)::bigint AS count
           FROM (ferry_data.file_usages u_1
             JOIN ferry_data.entities e ON ((e.id = u_1.entity_id)))
        UNION ALL
         SELECT own_file_usages.file_id,
            own_file_usages.owner,
            own_file_usages.type,
            own_file_usages.id,
            own_file_usages.count
           FROM ferry_data.own_file_usages) u
     JOIN ferry_data.entities f ON (((f.id = u.file_id) AND (f.removed IS NULL))));
CREATE VIEW ferry.files AS
 SELECT e.id,
    e.uuid,
    e.label,
    e.file_uri AS uri,
    r.file_sha256 AS sha256,
    r.file_size AS size
   FROM (ferry_data.entities e
     JOIN ferry_data.revisions r ON (((r.entity_id = e.id) AND (r.revision = e.revision))))
  WHERE ((e.file_uri IS NOT NULL) AND (NOT e.draft) AND (e.removed IS NULL));
CREATE TABLE ferry_data.actors (
    id bigint NOT NULL,
    entity_id bigint,
    asked_by bigint,
    waits_for bigint DEFAULT 0 NOT NULL,
    asked_at timestamp with time zone DEFAULT now() NOT NULL,
    started_at timestamp with time zone,
    fetched_at timestamp with time zone,
    paused_at timestamp with time zone,
    parked_at timestamp with time zone,
    forced_at timestamp with time zone,
    drafted_at timestamp with time zone,
    ended_at timestamp with time zone,
    pull_id integer NOT NULL,
    depth integer DEFAULT 0 NOT NULL,
    round smallint DEFAULT 0 NOT NULL,
    tries smallint DEFAULT 0 NOT NULL,
    role text NOT NULL,
    state text NOT NULL,
    uuid text NOT NULL COLLATE pg_catalog."C",
    type text,
    label text,
    asked_field text,
    asked_via text,
    change text,
    reason text,
    worker text,
    finalizer text,
    cycle bigint[],
    CONSTRAINT actors_role_check CHECK ((role = ANY (ARRAY['selected'::text, 'dependency'::text, 'part'::text, 'label'::text, 'suspect'::text])))
);
CREATE VIEW ferry.pull_entities AS
 SELECT p.name AS pull,
    a.uuid,
    a.type,
    a.label,
    a.state,
    a.change,
    a.reason,
    (a.drafted_at IS NOT NULL) AS was_draft,
    b.uuid AS asked_by,
    a.asked_field,
    a.asked_at,
    a.ended_at
   FROM ((ferry_data.pulls p
     JOIN ferry_data.actors a ON (((a.pull_id = p.id) AND (a.id > 0))))
     LEFT JOIN ferry_data.actors b ON ((b.id = a.asked_by)))
  WHERE (p.kind = 'pull'::text);
CREATE TABLE ferry_data.notes (
    id bigint NOT NULL,
    pull_id integer NOT NULL,
    actor_id bigint,
    level text NOT NULL,
    message text NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT notes_level_check CHECK ((level = ANY (ARRAY['failure'::text, 'warning'::text, 'retry'::text])))
);
CREATE VIEW ferry.pull_problems AS
 SELECT p.name AS pull,
    n.level,
    a.uuid,
    a.type,
    a.label,
    n.message,
    b.uuid AS needed_by,
    n.at
   FROM (((ferry_data.pulls p
     JOIN ferry_data.notes n ON (((n.pull_id = p.id) AND (n.level <> 'retry'::text))))
     LEFT JOIN ferry_data.actors a ON ((a.id = n.actor_id)))
     LEFT JOIN ferry_data.actors b ON ((b.id = a.asked_by)))
  WHERE (p.kind = 'pull'::text);
CREATE VIEW ferry.pulls AS
 SELECT p.name AS pull,
    m.name AS remote,
    p.state,
    p.phase,
    p.options,
    p.counts,
    p.requests,
    p.error,
    p.started_at,
    p.ended_at
   FROM (ferry_data.pulls p
     JOIN ferry_data.remotes m ON ((m.id = p.remote_id)))
  WHERE (p.kind = 'pull'::text);
CREATE VIEW ferry.push_entities AS
 SELECT p.name AS push,
    a.uuid,
    a.type,
    a.label,
    a.state,
    a.change,
    a.reason,
    (a.drafted_at IS NOT NULL) AS was_draft,
    b.uuid AS asked_by,
    a.asked_field,
    a.asked_at,
    a.ended_at,
    NULLIF(a.entity_id, 0) AS destination_id,
    ferry_data.destination_url(p.id, a.uuid) AS destination_url,
    ferry_data.source_url(a.uuid) AS source_url
   FROM ((ferry_data.pulls p
     JOIN ferry_data.actors a ON (((a.pull_id = p.id) AND (a.id > 0))))
     LEFT JOIN ferry_data.actors b ON ((b.id = a.asked_by)))
  WHERE (p.kind = 'push'::text);
CREATE VIEW ferry.push_problems AS
 SELECT p.name AS push,
    n.level,
    a.uuid,
    a.type,
    a.label,
    n.message,
    b.uuid AS needed_by,
    n.at
   FROM (((ferry_data.pulls p
     JOIN ferry_data.notes n ON (((n.pull_id = p.id) AND (n.level <> 'retry'::text))))
     LEFT JOIN ferry_data.actors a ON ((a.id = n.actor_id)))
     LEFT JOIN ferry_data.actors b ON ((b.id = a.asked_by)))
  WHERE (p.kind = 'push'::text);
CREATE VIEW ferry.pushes AS
 SELECT p.name AS push,
    m.name AS remote,
    p.state,
    p.phase,
    p.options,
    p.counts,
    p.requests,
    p.error,
    p.started_at,
    p.ended_at,
    ferry_data.to_jsonb(COALESCE(d.gaps, '[]'::text)) AS missing
   FROM ((ferry_data.pulls p
     JOIN ferry_data.remotes m ON ((m.id = p.remote_id)))
     LEFT JOIN ferry_data.pushes d ON ((d.id = p.id)))
  WHERE (p.kind = 'push'::text);
CREATE TABLE ferry_data.usages (
    source_id bigint NOT NULL,
    target_id bigint NOT NULL,
    past boolean NOT NULL,
    langcode text NOT NULL COLLATE pg_catalog."C",
    source_type text NOT NULL COLLATE pg_catalog."C",
    revisions integer[] NOT NULL
);
CREATE VIEW ferry.revision_usage AS
 SELECT u.target_id,
    u.source_id,
    u.source_type,
    r.revision,
    u.langcode,
    (r.revision = s.revision) AS current
   FROM (((ferry_data.usages u
     JOIN ferry_data.entities s ON (((s.id = u.source_id) AND (s.removed IS NULL))))
     JOIN ferry_data.entities t ON (((t.id = u.target_id) AND (t.removed IS NULL))))
     JOIN ferry_data.revisions r ON (((r.entity_id = s.id) AND (r.revision = ANY (u.revisions)))));
CREATE VIEW ferry.revisions AS
 SELECT e.id,
    e.uuid,
    e.type,
    t.revision,
    (t.revision = e.revision) AS current,
    t.langcode,
    t.label,
    ferry_data.to_jsonb(t.attributes) AS attributes,
    p.name AS pull,
    r.saved_at
   FROM (((ferry_data.entities e
     JOIN ferry_data.revisions r ON ((r.entity_id = e.id)))
     JOIN ferry_data.translations t ON (((t.entity_id = r.entity_id) AND (t.revision = r.revision))))
     LEFT JOIN ferry_data.pulls p ON ((p.id = r.pull_id)))
  WHERE ((NOT e.draft) AND (e.removed IS NULL));
CREATE VIEW ferry.translations AS
 SELECT e.id,
    e.uuid,
    e.type,
    t.revision,
    t.langcode,
    t.label,
    ferry_data.to_jsonb(t.attributes) AS attributes
   FROM (ferry_data.entities e
     JOIN ferry_data.translations t ON (((t.entity_id = e.id) AND (t.revision = e.revision))))
  WHERE ((NOT e.draft) AND (e.removed IS NULL));
CREATE VIEW ferry.usage AS
 SELECT u.target_id,
    t.uuid AS target_uuid,
    t.type AS target_type,
    u.source_id,
    s.uuid AS source_uuid,
    u.source_type,
    u.langcode,
    COALESCE(l.label, s.label) AS source_label,
    (NOT u.past) AS current
   FROM (((ferry_data.usages u
     JOIN ferry_data.entities s ON (((s.id = u.source_id) AND (s.removed IS NULL))))
     JOIN ferry_data.entities t ON (((t.id = u.target_id) AND (t.removed IS NULL))))
     LEFT JOIN ferry_data.translations l ON (((l.entity_id = s.id) AND (l.revision = s.revision) AND (l.langcode = u.langcode))));
ALTER TABLE ferry_data.actors ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME ferry_data.actors_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE ferry_data.announcements (
    id bigint NOT NULL,
    pull_id integer,
    body text NOT NULL
);
ALTER TABLE ferry_data.announcements ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME ferry_data.announcements_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE ferry_data.audit_answers (
    pull_id integer NOT NULL,
    hash text NOT NULL COLLATE pg_catalog."C",
    body text NOT NULL
);
CREATE TABLE ferry_data.audit_entities (
    pull_id integer NOT NULL,
    uuid text NOT NULL COLLATE pg_catalog."C",
    entity_type text NOT NULL,
    file_uri text COLLATE pg_catalog."C",
    file_name text COLLATE pg_catalog."C",
    step integer,
    page text COLLATE pg_catalog."C",
    only_mentioned boolean DEFAULT false NOT NULL,
    facts text NOT NULL,
    parts text NOT NULL,
    uses text NOT NULL,
    mentions text NOT NULL
);
CREATE TABLE ferry_data.audit_findings (
    pull_id integer NOT NULL,
    list text NOT NULL,
    id bigint NOT NULL,
    body text NOT NULL
);
ALTER TABLE ferry_data.audit_findings ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME ferry_data.audit_findings_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE ferry_data.audit_links (
    pull_id integer NOT NULL,
    id bigint NOT NULL,
    holder text NOT NULL COLLATE pg_catalog."C",
    target text COLLATE pg_catalog."C",
    body text NOT NULL
);
ALTER TABLE ferry_data.audit_links ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME ferry_data.audit_links_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE ferry_data.audits (
    pull_id integer NOT NULL,
    remote_id integer NOT NULL,
    report text,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    ended_at timestamp with time zone
);
CREATE TABLE ferry_data.changes (
    id bigint NOT NULL,
    pull_id integer,
    entity_ids bigint[] NOT NULL,
    kinds text[] NOT NULL
);
ALTER TABLE ferry_data.changes ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME ferry_data.changes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE ferry_data.channel_members (
    remote_id integer NOT NULL,
    channel text NOT NULL COLLATE pg_catalog."C",
    uuid text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE ferry_data.content_views (
    type text NOT NULL COLLATE pg_catalog."C",
    name text COLLATE pg_catalog."C",
    columns jsonb,
    scan_after bigint
);
CREATE TABLE ferry_data.content_warnings (
    message text NOT NULL,
    given boolean DEFAULT false NOT NULL
);
CREATE TABLE ferry_data.coverage (
    remote_id integer NOT NULL,
    whole json,
    changed boolean DEFAULT false NOT NULL,
    unrecorded boolean DEFAULT false NOT NULL
);
CREATE TABLE ferry_data.destination_policies (
    remote_id integer NOT NULL,
    uuid text NOT NULL COLLATE pg_catalog."C",
    policy text NOT NULL,
    CONSTRAINT destination_policies_policy_check CHECK ((policy = ANY (ARRAY['update'::text, 'create-only'::text, 'skip'::text])))
);
CREATE TABLE ferry_data.documents (
    pull_id integer NOT NULL,
    uuid text NOT NULL COLLATE pg_catalog."C",
    language text NOT NULL COLLATE pg_catalog."C",
    rank smallint NOT NULL,
    body text NOT NULL
)
WITH (toast_tuple_target='8160');
CREATE TABLE ferry_data.dropped_parts (
    holder_id bigint NOT NULL,
    part_id bigint NOT NULL
);
CREATE TABLE ferry_data.edges (
    actor_id bigint NOT NULL,
    target_id bigint NOT NULL
);
ALTER TABLE ferry_data.entities ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME ferry_data.entities_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE ferry_data.file_scans (
    entity_id bigint NOT NULL,
    scanned_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE TABLE ferry_data.hostless_parts (
    entity_id bigint NOT NULL
);
CREATE TABLE ferry_data.language_twins (
    remote_id integer NOT NULL,
    twin_id integer NOT NULL
);
CREATE TABLE ferry_data.listings (
    id bigint NOT NULL,
    pull_id integer NOT NULL,
    origin_id bigint,
    listing text NOT NULL,
    detail text NOT NULL,
    high_water bigint,
    has_shown boolean DEFAULT false NOT NULL,
    has_hidden boolean DEFAULT false NOT NULL,
    failure text
);
ALTER TABLE ferry_data.listings ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME ferry_data.listings_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE ferry_data.migrations (
    version integer NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE ferry_data.names (
    pull_id integer NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    uuid text COLLATE pg_catalog."C",
    answer text NOT NULL
);
ALTER TABLE ferry_data.notes ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME ferry_data.notes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE ferry_data.phases (
    pull_id integer NOT NULL,
    phase text NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE TABLE ferry_data.policies (
    uuid text NOT NULL COLLATE pg_catalog."C",
    policy text NOT NULL,
    CONSTRAINT policies_policy_check CHECK ((policy = ANY (ARRAY['update'::text, 'create-only'::text, 'skip'::text])))
);
ALTER TABLE ferry_data.pulls ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME ferry_data.pulls_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE ferry_data.released_bodies (
    sha256 text NOT NULL COLLATE pg_catalog."C"
);
ALTER TABLE ferry_data.remotes ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME ferry_data.remotes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE ferry_data.schedules (
    remote_id integer NOT NULL,
    every_seconds integer NOT NULL,
    request jsonb NOT NULL,
    next_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT schedules_every_seconds_check CHECK ((every_seconds > 0))
);
CREATE TABLE ferry_data.services (
    id text NOT NULL,
    kind text NOT NULL,
    alive_until timestamp with time zone NOT NULL
);
CREATE TABLE ferry_data.shards (
    shard integer NOT NULL,
    holder text,
    held_until timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL
);
CREATE UNLOGGED TABLE ferry_data.slots (
    remote_id integer NOT NULL,
    slot integer NOT NULL,
    holder text,
    held_until timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL,
    wanted_by text
);
CREATE TABLE ferry_data.snapshots (
    pull_id integer NOT NULL,
    uuid text NOT NULL COLLATE pg_catalog."C",
    body text NOT NULL
);
CREATE TABLE ferry_data.store (
    id text NOT NULL
);
CREATE TABLE ferry_data.usage_index (
    fingerprint text,
    mixed boolean DEFAULT false NOT NULL,
    rebuilding boolean DEFAULT false NOT NULL,
    rebuild_cursor text
);
CREATE TABLE ferry_data.usage_queue (
    entity_id bigint NOT NULL,
    wave bigint NOT NULL,
    after bigint DEFAULT 0 NOT NULL,
    queued_at timestamp with time zone DEFAULT now() NOT NULL,
    pull_id integer,
    climb boolean NOT NULL,
    reindex boolean NOT NULL,
    relinks boolean DEFAULT false NOT NULL
);
CREATE TABLE ferry_data.user_names (
    uuid text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    asked_at timestamp with time zone DEFAULT now() NOT NULL
);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (14, 1, 10, 0, '2026-12-25 00:09:57.172833+00', '2026-12-25 00:09:57.34+00', '2026-12-25 00:09:57.379+00', NULL, NULL, NULL, NULL, '2026-12-25 00:09:57.577933+00', 1, 1, 0, 0, 'label', 'saved', '824c5397-a25b-4495-a215-c3405e11bd8b', 'paragraphs_type--paragraphs_type', 'text', 'paragraph_type', 'relationship', 'created', NULL, 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (16, NULL, 11, 0, '2026-12-25 00:09:57.567181+00', '2026-12-25 00:09:57.641+00', '2026-12-25 00:09:57.668+00', NULL, NULL, NULL, NULL, '2026-12-25 00:09:57.696773+00', 1, 2, 0, 0, 'label', 'skipped', '5d44b2de-7ccf-455f-a8b4-16bf950de0bd', 'taxonomy_vocabulary--taxonomy_vocabulary', NULL, 'vid', 'relationship', NULL, 'it is a configuration entity', 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (12, NULL, 1, 0, '2026-12-25 00:09:57.136065+00', '2026-12-25 00:09:57.156+00', '2026-12-25 00:09:57.685+00', NULL, NULL, NULL, NULL, '2026-12-25 00:09:57.740065+00', 1, 1, 0, 0, 'label', 'skipped', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', 'node_type--node_type', NULL, 'node_type', 'relationship', NULL, 'it is a configuration entity', 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (13, NULL, 2, 0, '2026-12-25 00:09:57.136065+00', '2026-12-25 00:09:57.155+00', '2026-12-25 00:09:57.685+00', NULL, NULL, NULL, NULL, '2026-12-25 00:09:57.740232+00', 1, 1, 0, 0, 'label', 'skipped', 'ff9b293c-e45c-48f3-b5e9-19c287382abb', 'node_type--node_type', NULL, 'node_type', 'relationship', NULL, 'it is a configuration entity', 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (17, 2, 15, 0, '2026-12-25 00:09:57.633509+00', '2026-12-25 00:09:57.676+00', '2026-12-25 00:09:57.7+00', NULL, NULL, NULL, NULL, '2026-12-25 00:09:57.740268+00', 1, 2, 0, 0, 'label', 'saved', 'e02fef7e-bd4d-483f-9045-cc825cbc63d5', 'media_type--media_type', 'image', 'bundle', 'relationship', 'created', NULL, 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (11, 3, 1, 0, '2026-12-25 00:09:57.136065+00', '2026-12-25 00:09:57.157+00', '2026-12-25 00:09:57.563+00', '2026-12-25 00:09:57.573374+00', NULL, NULL, NULL, '2026-12-25 00:09:57.771196+00', 1, 1, 0, 0, 'dependency', 'saved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 'taxonomy_term--tags', 'Boats', 'field_tags', 'relationship', 'created', NULL, 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (2, 4, NULL, 0, '2026-12-25 00:09:56.851302+00', '2026-12-25 00:09:57.122+00', NULL, '2026-12-25 00:09:57.140619+00', NULL, NULL, NULL, '2026-12-25 00:09:57.788788+00', 1, 0, 0, 0, 'selected', 'saved', 'a96eac66-d1f5-430a-aa84-9909ed136397', 'node--page', 'Open', NULL, NULL, 'created', NULL, 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (3, 5, NULL, 0, '2026-12-25 00:09:56.851302+00', '2026-12-25 00:09:57.123+00', NULL, '2026-12-25 00:09:57.140657+00', NULL, NULL, NULL, '2026-12-25 00:09:57.788952+00', 1, 0, 0, 0, 'selected', 'saved', 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--page', 'Kept', NULL, NULL, 'created', NULL, 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (4, 6, NULL, 0, '2026-12-25 00:09:56.851302+00', '2026-12-25 00:09:57.125+00', NULL, '2026-12-25 00:09:57.14069+00', NULL, NULL, NULL, '2026-12-25 00:09:57.789033+00', 1, 0, 0, 0, 'selected', 'saved', '5a746201-e17e-491d-a817-3a506a5940b0', 'node--page', 'Pruned', NULL, NULL, 'created', NULL, 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (18, 7, 15, 0, '2026-12-25 00:09:57.633509+00', '2026-12-25 00:09:57.676+00', '2026-12-25 00:09:57.729+00', NULL, NULL, NULL, NULL, '2026-12-25 00:09:57.919577+00', 1, 2, 0, 0, 'dependency', 'saved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file', 'quay.txt', 'thumbnail', 'relationship', 'created', NULL, 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (9, 8, 1, 0, '2026-12-25 00:09:57.136065+00', '2026-12-25 00:09:57.158+00', '2026-12-25 00:09:57.39+00', NULL, NULL, NULL, NULL, '2026-12-25 00:09:57.944952+00', 1, 1, 0, 0, 'dependency', 'saved', '9f187771-8d63-434e-af20-0d527cb61da4', 'file--file', 'timetable.txt', 'field_files', 'relationship', 'created', NULL, 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (15, 9, 10, 0, '2026-12-25 00:09:57.172833+00', '2026-12-25 00:09:57.341+00', '2026-12-25 00:09:57.628+00', '2026-12-25 00:09:57.63977+00', NULL, NULL, NULL, '2026-12-25 00:09:57.961756+00', 1, 1, 0, 0, 'dependency', 'saved', '9766ccae-a692-44e9-8e1b-70655de13d84', 'media--image', 'image 1', 'body', 'embed', 'created', NULL, 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (10, 10, 1, 0, '2026-12-25 00:09:57.136065+00', '2026-12-25 00:09:57.16+00', NULL, '2026-12-25 00:09:57.177933+00', NULL, NULL, NULL, '2026-12-25 00:09:57.990933+00', 1, 0, 0, 0, 'part', 'saved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', 'paragraph--text', NULL, 'field_sections', 'relationship', 'created', NULL, 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (1, 11, NULL, 0, '2026-12-25 00:09:56.825254+00', '2026-12-25 00:09:57.119+00', NULL, '2026-12-25 00:09:57.140463+00', NULL, NULL, NULL, '2026-12-25 00:09:58.018201+00', 1, 0, 0, 0, 'selected', 'saved', '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', 'node--article', 'Ferries', NULL, NULL, 'created', NULL, 'vm_20625_a6a9', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (19, 1001, NULL, 0, '2026-12-25 00:10:00.114514+00', '2026-12-25 00:10:00.467+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:00.686138+00', 2, 0, 0, 0, 'selected', 'saved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 'taxonomy_term--tags', 'Boats', NULL, NULL, 'created', NULL, 'vm_20652_b4eb', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (20, 1001, NULL, 0, '2026-12-25 00:10:00.114514+00', '2026-12-25 00:10:00.467+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:00.792788+00', 2, 0, 0, 0, 'selected', 'saved', 'a96eac66-d1f5-430a-aa84-9909ed136397', 'node--page', 'Open', NULL, NULL, 'created', NULL, 'vm_20652_b4eb', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (21, 1002, NULL, 0, '2026-12-25 00:10:00.114514+00', '2026-12-25 00:10:00.467+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:00.7929+00', 2, 0, 0, 0, 'selected', 'saved', 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--page', 'Kept', NULL, NULL, 'created', NULL, 'vm_20652_b4eb', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (22, 1003, NULL, 0, '2026-12-25 00:10:00.114514+00', '2026-12-25 00:10:00.467+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:00.792941+00', 2, 0, 0, 0, 'selected', 'saved', '5a746201-e17e-491d-a817-3a506a5940b0', 'node--page', 'Pruned', NULL, NULL, 'created', NULL, 'vm_20652_b4eb', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (23, 1001, NULL, 0, '2026-12-25 00:10:00.114514+00', '2026-12-25 00:10:00.467+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:00.827362+00', 2, 0, 0, 0, 'selected', 'saved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file', 'quay.txt', NULL, NULL, 'created', NULL, 'vm_20652_b4eb', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (24, 1002, NULL, 0, '2026-12-25 00:10:00.114514+00', '2026-12-25 00:10:00.468+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:00.827514+00', 2, 0, 0, 0, 'selected', 'saved', '9f187771-8d63-434e-af20-0d527cb61da4', 'file--file', 'timetable.txt', NULL, NULL, 'created', NULL, 'vm_20652_b4eb', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (25, 1001, NULL, 0, '2026-12-25 00:10:00.114514+00', '2026-12-25 00:10:00.468+00', NULL, '2026-12-25 00:10:00.537748+00', NULL, NULL, NULL, '2026-12-25 00:10:00.878559+00', 2, 0, 0, 0, 'selected', 'saved', '9766ccae-a692-44e9-8e1b-70655de13d84', 'media--image', 'image 1', NULL, NULL, 'created', NULL, 'vm_20652_b4eb', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (26, 1004, NULL, 0, '2026-12-25 00:10:00.114514+00', '2026-12-25 00:10:00.468+00', NULL, '2026-12-25 00:10:00.562371+00', NULL, NULL, NULL, '2026-12-25 00:10:01.010696+00', 2, 0, 0, 0, 'selected', 'saved', '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', 'node--article', 'Ferries', NULL, NULL, 'created', NULL, 'vm_20652_b4eb', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (27, 1001, 26, 0, '2026-12-25 00:10:00.968851+00', '2026-12-25 00:10:00.968851+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:00.968851+00', 2, 0, 0, 0, 'part', 'saved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', 'paragraph--text', NULL, 'field_sections', 'relationship', 'created', NULL, NULL, NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (34, NULL, 29, 0, '2026-12-25 00:10:03.328608+00', '2026-12-25 00:10:03.428+00', '2026-12-25 00:10:03.441+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:03.450395+00', 3, 1, 0, 0, 'label', 'skipped', 'ff9b293c-e45c-48f3-b5e9-19c287382abb', 'node_type--node_type', NULL, 'node_type', 'relationship', NULL, 'it is a configuration entity', 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (35, 10, 28, 0, '2026-12-25 00:10:03.420635+00', '2026-12-25 00:10:03.454+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:03.639251+00', 3, 0, 0, 0, 'part', 'saved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', 'paragraph--text', NULL, 'field_sections', 'relationship', 'updated', NULL, 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (29, 4, NULL, 0, '2026-12-25 00:10:02.740484+00', '2026-12-25 00:10:03.204+00', '2026-12-25 00:10:03.311+00', '2026-12-25 00:10:03.344545+00', NULL, NULL, NULL, '2026-12-25 00:10:03.774381+00', 3, 0, 0, 0, 'selected', 'saved', 'a96eac66-d1f5-430a-aa84-9909ed136397', 'node--page', 'Edited on the source', NULL, NULL, 'updated', NULL, 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (30, 5, NULL, 0, '2026-12-25 00:10:02.740484+00', '2026-12-25 00:10:03.212+00', '2026-12-25 00:10:03.315+00', '2026-12-25 00:10:03.344695+00', NULL, NULL, NULL, '2026-12-25 00:10:03.774503+00', 3, 0, 0, 0, 'selected', 'saved', 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--page', 'Edited on the source', NULL, NULL, 'updated', NULL, 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (39, 9, 35, 0, '2026-12-25 00:10:03.462004+00', '2026-12-25 00:10:03.526+00', '2026-12-25 00:10:03.624+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:03.859889+00', 3, 1, 0, 0, 'dependency', 'saved', '9766ccae-a692-44e9-8e1b-70655de13d84', 'media--image', 'image 1', 'body', 'embed', 'unchanged', NULL, 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (40, NULL, 36, 0, '2026-12-25 00:10:03.643609+00', '2026-12-25 00:10:03.675+00', '2026-12-25 00:10:03.699+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:03.860017+00', 3, 2, 0, 0, 'label', 'skipped', '5d44b2de-7ccf-455f-a8b4-16bf950de0bd', 'taxonomy_vocabulary--taxonomy_vocabulary', NULL, 'vid', 'relationship', NULL, 'it is a configuration entity', 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (41, 2, 39, 0, '2026-12-25 00:10:03.643609+00', '2026-12-25 00:10:03.673+00', '2026-12-25 00:10:03.726+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:03.860047+00', 3, 2, 0, 0, 'label', 'saved', 'e02fef7e-bd4d-483f-9045-cc825cbc63d5', 'media_type--media_type', 'image', 'bundle', 'relationship', 'unchanged', NULL, 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (28, 11, NULL, 0, '2026-12-25 00:10:02.737913+00', '2026-12-25 00:10:03.201+00', '2026-12-25 00:10:03.415+00', '2026-12-25 00:10:03.43625+00', NULL, NULL, NULL, '2026-12-25 00:10:03.908715+00', 3, 0, 0, 0, 'selected', 'saved', '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', 'node--article', 'Ferries and their ''times''', NULL, NULL, 'updated', NULL, 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (36, 3, 28, 0, '2026-12-25 00:10:03.420635+00', '2026-12-25 00:10:03.454+00', '2026-12-25 00:10:03.632+00', '2026-12-25 00:10:03.653624+00', NULL, NULL, NULL, '2026-12-25 00:10:03.942924+00', 3, 1, 0, 0, 'dependency', 'saved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 'taxonomy_term--tags', 'Boats', 'field_tags', 'relationship', 'unchanged', NULL, 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (43, 6, NULL, 0, '2026-12-25 00:10:04.296567+00', '2026-12-25 00:10:04.362+00', '2026-12-25 00:10:04.388+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:04.396272+00', 3, 0, 0, 0, 'suspect', 'missing', '5a746201-e17e-491d-a817-3a506a5940b0', 'node--page', 'Pruned', NULL, NULL, 'deleted', 'the site does not have it', 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (42, 7, 39, 0, '2026-12-25 00:10:03.643609+00', '2026-12-25 00:10:03.674+00', '2026-12-25 00:10:03.794+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:03.943076+00', 3, 2, 0, 0, 'dependency', 'saved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file', 'quay.txt', 'thumbnail', 'relationship', 'updated', NULL, 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (37, NULL, 28, 0, '2026-12-25 00:10:03.420635+00', '2026-12-25 00:10:03.449+00', '2026-12-25 00:10:03.48+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:03.774537+00', 3, 1, 0, 0, 'label', 'skipped', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', 'node_type--node_type', NULL, 'node_type', 'relationship', NULL, 'it is a configuration entity', 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (38, 1, 35, 0, '2026-12-25 00:10:03.462004+00', '2026-12-25 00:10:03.525+00', '2026-12-25 00:10:03.567+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:03.774691+00', 3, 1, 0, 0, 'label', 'saved', '824c5397-a25b-4495-a215-c3405e11bd8b', 'paragraphs_type--paragraphs_type', 'text', 'paragraph_type', 'relationship', 'unchanged', NULL, 'vm_20667_02d0', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (44, 1001, NULL, 0, '2026-12-25 00:10:05.872606+00', '2026-12-25 00:10:06.116+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:06.204578+00', 4, 0, 0, 0, 'selected', 'saved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 'taxonomy_term--tags', 'Boats', NULL, NULL, 'unchanged', NULL, 'vm_20696_0300', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (48, 1002, NULL, 0, '2026-12-25 00:10:05.872606+00', '2026-12-25 00:10:06.116+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:06.368619+00', 4, 0, 0, 0, 'selected', 'saved', '9f187771-8d63-434e-af20-0d527cb61da4', 'file--file', 'timetable.txt', NULL, NULL, 'unchanged', NULL, 'vm_20696_0300', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (45, 1001, NULL, 0, '2026-12-25 00:10:05.872606+00', '2026-12-25 00:10:06.116+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:06.417102+00', 4, 0, 0, 0, 'selected', 'skipped', 'a96eac66-d1f5-430a-aa84-9909ed136397', 'node--page', 'Edited on the source', NULL, NULL, 'conflict', 'It was edited on the destination since Ferry wrote it', 'vm_20696_0300', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (46, 1002, NULL, 0, '2026-12-25 00:10:05.872606+00', '2026-12-25 00:10:06.116+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:06.417227+00', 4, 0, 0, 0, 'selected', 'skipped', 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--page', 'Edited on the source', NULL, NULL, 'conflict', 'It was edited on the destination since Ferry wrote it', 'vm_20696_0300', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (50, 1004, NULL, 0, '2026-12-25 00:10:05.872606+00', '2026-12-25 00:10:06.116+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:06.451527+00', 4, 0, 0, 0, 'selected', 'saved', '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', 'node--article', 'Ferries and their ''times''', NULL, NULL, 'updated', NULL, 'vm_20696_0300', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (52, 1001, 50, 0, '2026-12-25 00:10:06.445907+00', '2026-12-25 00:10:06.445907+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:06.445907+00', 4, 0, 0, 0, 'part', 'saved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', 'paragraph--text', NULL, 'field_sections', 'relationship', 'updated', NULL, NULL, NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (47, 1001, NULL, 0, '2026-12-25 00:10:05.872606+00', '2026-12-25 00:10:06.116+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:06.4752+00', 4, 0, 0, 0, 'selected', 'saved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file', 'quay.txt', NULL, NULL, 'updated', NULL, 'vm_20696_0300', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (49, 1001, NULL, 0, '2026-12-25 00:10:05.872606+00', '2026-12-25 00:10:06.116+00', NULL, '2026-12-25 00:10:06.15015+00', NULL, NULL, NULL, '2026-12-25 00:10:06.496746+00', 4, 0, 0, 0, 'selected', 'saved', '9766ccae-a692-44e9-8e1b-70655de13d84', 'media--image', 'image 1', NULL, NULL, 'unchanged', NULL, 'vm_20696_0300', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (51, 1003, NULL, 0, '2026-12-25 00:10:06.003392+00', NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:06.570303+00', 4, 0, 0, 0, 'suspect', 'skipped', '5a746201-e17e-491d-a817-3a506a5940b0', 'node--page', 'Pruned', NULL, NULL, 'deleted', 'The store has removed it', NULL, NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (67, NULL, 53, 0, '2026-12-25 00:10:08.863886+00', '2026-12-25 00:10:08.916+00', '2026-12-25 00:10:08.919+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:08.983292+00', 5, 1, 0, 0, 'label', 'skipped', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', 'node_type--node_type', NULL, 'node_type', 'relationship', NULL, 'it is a configuration entity', 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (68, NULL, 54, 0, '2026-12-25 00:10:08.863886+00', '2026-12-25 00:10:08.915+00', '2026-12-25 00:10:08.919+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:08.983417+00', 5, 1, 0, 0, 'label', 'skipped', 'ff9b293c-e45c-48f3-b5e9-19c287382abb', 'node_type--node_type', NULL, 'node_type', 'relationship', NULL, 'it is a configuration entity', 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (65, 10, 53, 0, '2026-12-25 00:10:08.863886+00', '2026-12-25 00:10:08.917+00', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:10:09.063861+00', 5, 0, 0, 0, 'part', 'saved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', 'paragraph--text', NULL, 'field_sections', 'relationship', 'unchanged', NULL, 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (53, 11, NULL, 0, '2026-12-25 00:10:08.514286+00', '2026-12-25 00:10:08.833+00', NULL, '2026-12-25 00:10:08.877204+00', NULL, NULL, NULL, '2026-12-25 00:10:09.290744+00', 5, 0, 0, 0, 'selected', 'saved', '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', 'node--article', 'Ferries and their ''times''', NULL, NULL, 'unchanged', NULL, 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (54, 4, NULL, 0, '2026-12-25 00:10:08.516826+00', '2026-12-25 00:10:08.834+00', NULL, '2026-12-25 00:10:08.877348+00', NULL, NULL, NULL, '2026-12-25 00:10:09.290865+00', 5, 0, 0, 0, 'selected', 'saved', 'a96eac66-d1f5-430a-aa84-9909ed136397', 'node--page', 'Edited on the source', NULL, NULL, 'unchanged', NULL, 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (55, 5, NULL, 0, '2026-12-25 00:10:08.516826+00', '2026-12-25 00:10:08.834+00', NULL, '2026-12-25 00:10:08.877382+00', NULL, NULL, NULL, '2026-12-25 00:10:09.290924+00', 5, 0, 0, 0, 'selected', 'saved', 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--page', 'Edited on the source', NULL, NULL, 'unchanged', NULL, 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (69, 1, 65, 0, '2026-12-25 00:10:08.959428+00', '2026-12-25 00:10:09.004+00', '2026-12-25 00:10:09.092+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:09.290947+00', 5, 1, 0, 0, 'label', 'saved', '824c5397-a25b-4495-a215-c3405e11bd8b', 'paragraphs_type--paragraphs_type', 'text', 'paragraph_type', 'relationship', 'unchanged', NULL, 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (70, 9, 65, 0, '2026-12-25 00:10:08.959428+00', '2026-12-25 00:10:09.005+00', '2026-12-25 00:10:09.249+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:09.335666+00', 5, 1, 0, 0, 'dependency', 'saved', '9766ccae-a692-44e9-8e1b-70655de13d84', 'media--image', 'image 1', 'body', 'embed', 'unchanged', NULL, 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (71, NULL, 66, 0, '2026-12-25 00:10:09.215659+00', '2026-12-25 00:10:09.265+00', '2026-12-25 00:10:09.295+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:09.335762+00', 5, 2, 0, 0, 'label', 'skipped', '5d44b2de-7ccf-455f-a8b4-16bf950de0bd', 'taxonomy_vocabulary--taxonomy_vocabulary', NULL, 'vid', 'relationship', NULL, 'it is a configuration entity', 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (72, 2, 70, 0, '2026-12-25 00:10:09.275178+00', '2026-12-25 00:10:09.31+00', '2026-12-25 00:10:09.367+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:09.431155+00', 5, 2, 0, 0, 'label', 'saved', 'e02fef7e-bd4d-483f-9045-cc825cbc63d5', 'media_type--media_type', 'image', 'bundle', 'relationship', 'unchanged', NULL, 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (66, 3, 53, 0, '2026-12-25 00:10:08.863886+00', '2026-12-25 00:10:08.917+00', '2026-12-25 00:10:09.099+00', '2026-12-25 00:10:09.220087+00', NULL, NULL, NULL, '2026-12-25 00:10:09.457179+00', 5, 1, 0, 0, 'dependency', 'saved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 'taxonomy_term--tags', 'Boats', 'field_tags', 'relationship', 'unchanged', NULL, 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (73, 7, 70, 0, '2026-12-25 00:10:09.275178+00', '2026-12-25 00:10:09.313+00', '2026-12-25 00:10:09.391+00', NULL, NULL, NULL, NULL, '2026-12-25 00:10:09.457285+00', 5, 2, 0, 0, 'dependency', 'saved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file', 'quay.txt', 'thumbnail', 'relationship', 'unchanged', NULL, 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (58, 13, NULL, 0, '2026-12-25 00:10:08.516826+00', '2026-12-25 00:10:08.835+00', '2026-12-25 00:10:08.977+00', '2026-12-25 00:10:09.000829+00', NULL, NULL, NULL, '2026-12-25 00:10:09.534403+00', 5, 0, 0, 0, 'selected', 'saved', '9c9cd426-1082-4102-b334-12bf7cb2fcaf', 'node--page', 'West', NULL, NULL, 'created', NULL, 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (57, 14, NULL, 0, '2026-12-25 00:10:08.516826+00', '2026-12-25 00:10:08.835+00', '2026-12-25 00:10:08.977+00', '2026-12-25 00:10:09.000796+00', NULL, NULL, NULL, '2026-12-25 00:10:09.559135+00', 5, 0, 0, 0, 'selected', 'saved', '37e34b89-462a-4cb2-8328-10877548e984', 'node--page', 'East', NULL, NULL, 'created', NULL, 'vm_20726_3013', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (56, 12, NULL, 0, '2026-12-25 00:10:08.516826+00', '2026-12-25 00:10:08.834+00', '2026-12-25 00:10:08.976+00', '2026-12-25 00:10:09.000675+00', NULL, '2026-12-25 00:10:09.483939+00', '2026-12-25 00:10:09.504421+00', '2026-12-25 00:10:09.669688+00', 5, 0, 0, 0, 'selected', 'saved', '23806a31-ac65-4585-b998-49ebab48acb2', 'node--page', 'North', NULL, NULL, 'created', NULL, 'vm_20726_3013', 'vm_20726_3013', '{56,57,58}');
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (75, NULL, 74, 0, '2026-12-25 00:10:11.687319+00', '2026-12-25 00:10:11.823+00', NULL, '2026-12-25 00:10:11.857537+00', NULL, NULL, NULL, NULL, 6, 0, 0, 0, 'dependency', 'paused', '37e34b89-462a-4cb2-8328-10877548e984', 'node--page', 'East', 'field_related', 'relationship', NULL, NULL, 'vm_20788_ef8a', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (76, NULL, 75, 0, '2026-12-25 00:10:11.709193+00', '2026-12-25 00:10:11.823+00', NULL, '2026-12-25 00:10:11.857582+00', NULL, NULL, NULL, NULL, 6, 0, 0, 0, 'dependency', 'paused', '9c9cd426-1082-4102-b334-12bf7cb2fcaf', 'node--page', 'West', 'field_related', 'relationship', NULL, NULL, 'vm_20788_ef8a', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (74, NULL, NULL, 0, '2026-12-25 00:10:11.491701+00', '2026-12-25 00:10:11.823+00', NULL, '2026-12-25 00:10:11.8574+00', NULL, '2026-12-25 00:10:11.893346+00', NULL, NULL, 6, 0, 0, 0, 'selected', 'paused', '23806a31-ac65-4585-b998-49ebab48acb2', 'node--page', 'North', NULL, NULL, NULL, NULL, 'vm_20788_ef8a', NULL, '{74,75,76}');
INSERT INTO ferry_data.conflicts VALUES (2, 'a96eac66-d1f5-430a-aa84-9909ed136397', 'second', 1001, 'edited', 'f45e63a291b603bdbc748e94ea4f8c69490e813d6b692a1234815e728688a60c', '[{"uuid":"a96eac66-d1f5-430a-aa84-9909ed136397","langcode":"en","field":"title","destination":"[{\"value\":\"Edited on the destination\"}]","incoming":"[{\"value\":\"Edited on the source\"}]"}]', false, '2026-12-25 00:10:06.393231+00');
INSERT INTO ferry_data.conflicts VALUES (2, 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'second', 1002, 'edited', 'd103b2060bedb568bf3839b3d47d81016d4cf1839bcb7277fa76cc9fdd954cef', '[{"uuid":"d4884f83-8e37-4c6b-ba09-5c9d17b44405","langcode":"en","field":"title","destination":"[{\"value\":\"Edited on the destination\"}]","incoming":"[{\"value\":\"Edited on the source\"}]"}]', true, '2026-12-25 00:10:06.393231+00');
INSERT INTO ferry_data.content_shapes VALUES ('\x03fe9c47264f74d89aea4b163fcbfc81febb3ef1ab817bdbd7e1a8534a2dd710', 'media--image', 'attribute', 'drupal_internal__mid', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x0cd5bb6b21cfc318191e1c424606bd7ef25d50a4468812877cae05ef359746dd', 'media--image', 'attribute', 'changed', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x21bd45b3c775b73d8ed547ffad44e16c46c812ee9bb3864f6608c49410adbe07', 'media--image', 'relationship', 'field_media_image', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x262e1d9b77cb53ddbf9f35f7080935fdb405182a87a3fc08c9e5ad9ff70367ec', 'media--image', 'relationship', 'bundle', 'config', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x305fe5a9f9f0a842d1a6920257f119dd0d213d564ddee3f718597ba3e28e835b', 'media--image', 'attribute', 'status', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x34c9ea6fdc000788b4254706a389d000355f7f68acdd6c52804caac4849d3e34', 'media_type--media_type', 'language', 'und', '', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x7cf31899fcc81dc797c6c13b3c5283fa8c435bcfaa90853e531a990e81756ab8', 'media_type--media_type', 'attribute', 'label', 'text', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x158379c6ca70e6f4cad3d601051ae560bb8a092b4c7f4bcee791d6b3bd90d71a', 'node--article', 'attribute', 'sticky', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x1c60634abf3307c28fdea5233f40a7f72ec8304a067fb0ebf88fd04bdbdc2d6e', 'node--article', 'attribute', 'revision_translation_affected', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x2f5b457e071fd76258e98f944603b6f795ddb7ecf187e636f0d82d3f26c255b5', 'node--article', 'relationship', 'uid', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x40da2c1c8451a90026295304629a5a5666fc10fc6e4bdc0fb7fc67d0baf36f94', 'node--article', 'attribute', 'drupal_internal__nid', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x4201800f8f1fda0ec18bf6960f0314f27ec62cccbb06cc5dd66315fd0106384b', 'node--article', 'language', 'de', '', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x45be005344ca0fe873ab78d82625a81c4319bbf6eebb74af85315bc5b26328f7', 'node--article', 'attribute', 'path', 'path', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x47cf6f840614f023a7c30aa864a3bdb40416806719beb4f883a7d790a581d52a', 'node--article', 'relationship', 'uid', 'entity', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x4c51d9808292fb3a004cc5e4618b6fbfc0f346bcb2c8f3d5eba35fd028c24179', 'node--article', 'relationship', 'field_tags', 'entity', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x4dd0bcf997f45300d03ab77c12347585ec41364333a07ced2e2a34610e302975', 'node--article', 'attribute', 'changed', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x5c712d93ad6c8674ecaf604046a9bbd44989049884bf27e19cd6103efd34c53b', 'node--article', 'relationship', 'field_tags', 'list', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x6a5496ba6a8a3ee408044383ec99e3c8cb4adc853747e320b930d23165111731', 'node--article', 'relationship', 'revision_uid', 'entity', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x70d7f251ff019dba2ff31d3b0dc12969fe525e84c14597ec5808708165868011', 'node--article', 'attribute', 'default_langcode', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x0d01636759f566e9b7f7cb62ca1f85da63d5b757b8d7f84aac02acc02e1a0078', 'node--page', 'attribute', 'sticky', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x1064202dae48dd5c0f35667d147f2488246d6b0d6c122364bd31ac1d096c624d', 'node--page', 'attribute', 'drupal_internal__vid', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x1c0bff8ce1e323f663f6625ba43bb040eb1379d6909ac03fab2229bbb511298b', 'node--page', 'relationship', 'revision_uid', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x28d03bb5f3c3d12b0d56b8d9f78e846a5d0e5fa974f4d7815131a83adf8e76a5', 'node--page', 'attribute', 'created', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x2c1c84840503383734ecc3fb2da13d5764e4ce747b40e08bd5eb60c29d24287f', 'node--page', 'attribute', 'path', 'path', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x56a1a6af372c31735a1c1cf80ebea22217ed32b92d8da80ed33de6716d5b592f', 'node--page', 'relationship', 'uid', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x5b130b6ed661bddc15a5f0907018b5347f55fcb998cca04c37b102f85eedcfea', 'node--page', 'attribute', 'revision_translation_affected', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x716fecab5a6c34deacbe90e2f56b828512489014812c216569986aca5e75f9cc', 'node--page', 'attribute', 'revision_log', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x780cbd320775aa69b80d19ca62339f71e6c23a5f62c9686226a561ebfd3cebbc', 'node--page', 'relationship', 'node_type', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x79e6cd581dbd4a8a457144c49736096c60f12ba8fcd6a54b18f9952b7d8f6cb7', 'node--page', 'attribute', 'status', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x852934ae919dfd8160554ea1b9453833e8cdc47061d6e71497906bb83e29396b', 'node--page', 'attribute', 'changed', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x90eae47406ec230333e46c9826755e58234f644974f65156085faeb54a33ad1a', 'node--page', 'relationship', 'field_related', 'list', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x94b6c3cc931c3ca00ad40898339abf6fb9511599a91c1171b880a9bd9caf1c49', 'node--page', 'relationship', 'revision_uid', 'entity', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x96b4678080d00a064735aa8bb7b706f645f1a93211ef40e1dbdbbdeb06cc1666', 'node--page', 'attribute', 'revision_timestamp', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x995bb42a99b4df9645361546f6976c0fecb3281a3aa7e7979a2f417fcf5cf447', 'node--page', 'attribute', 'promote', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x0f591bfb155aed9f34f3e02b8c8cd6532717a2a0b6488d769841044be53881d2', 'paragraph--text', 'attribute', 'behavior_settings', 'list', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x1192ac9c71e248a15059e0b8de8690dc0a88d6690b243e7536843eb3a8e33358', 'paragraph--text', 'attribute', 'drupal_internal__id', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x265429f10abf66a5feaa0ef462c088893979175ed62328d770874e89b1bea898', 'paragraph--text', 'attribute', 'revision_translation_affected', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x41272887cfd1af4b67fadfbb4153a41deaf0c80780218ca9218318b62da36a74', 'paragraph--text', 'attribute', 'parent_id', 'digits', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x6bea36b6fed0cb2d4bdfcdb0ac2c7db10c0779637520fd8f54aa14755e990a58', 'paragraph--text', 'relationship', 'paragraph_type', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x6db075878988d55c11c5d467addc54c0556b4bf4e734f2dd7adcbe158308d05e', 'paragraph--text', 'language', 'en', '', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x6ea25de11a1b7325b0b53f7601e56a2a957af2a1efdf4b3c1374edd1b7fa8745', 'paragraph--text', 'attribute', 'status', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x82f22575b3a8cff2f67a63ffb5e016fc936efda8fb618aaf988d51234ad0e924', 'paragraph--text', 'attribute', 'parent_field_name', 'text', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x9a54fa8bec100e6bb8cdfeba2c07892966a712709fd55f067370846fe061cb63', 'paragraph--text', 'relationship', 'paragraph_type', 'config', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x110d78c0f8a956a7fb87ff186aa0cd5f6bbaaed1679ba2fd492705f6e18bde82', 'paragraphs_type--paragraphs_type', 'attribute', 'label', 'text', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x7bb3da2ef40d066f7d97ae4292145f3f654ebad276e660678cc1b52cc7d2480c', 'paragraphs_type--paragraphs_type', 'language', 'und', '', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x1517d2306b9df29e15bb9298e31e70ebfa6d93b5a3789278009fbc40e7105652', 'taxonomy_term--tags', 'attribute', 'changed', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x15f37ebb8802c5b305832f889a425fa70bc10f6a04e64ff078aff748e2151fe4', 'taxonomy_term--tags', 'attribute', 'drupal_internal__revision_id', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x29db7a799a7a763c8d88a5af15219916aa2c131a1455c2cd8c5197eba63c9207', 'taxonomy_term--tags', 'attribute', 'default_langcode', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x2bed45cbf4a9bf6c2bbbe84f4c47f76e8f20ee069941296e63b3c87d770b4497', 'taxonomy_term--tags', 'relationship', 'revision_user', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x2d8c8da8fba63fd31f6e438944f914b0e5700b4866d7e9c8562b7fbfe50d8767', 'taxonomy_term--tags', 'relationship', 'revision_user', 'entity', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x395498a5cfe61cab7f3c1fa3033221e2456cb1bcabf91d8e382271dff20368c2', 'taxonomy_term--tags', 'attribute', 'path', 'path', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x4c563de3a0410a70cf77c6444b903e75254dcd00f0ca890d686a02a144bc8f38', 'taxonomy_term--tags', 'relationship', 'vid', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x6699017be4ef416ac7042750e171db9152dd33915a8ded129ec01320fbdbac93', 'taxonomy_term--tags', 'relationship', 'vid', 'config', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x6bdd1eb46d16cf8f8750be79bd40dfaf578a54659f29a70d8e5570fcbbaca997', 'taxonomy_term--tags', 'attribute', 'weight', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x928b4a50c83c08b73f930eee268b49074674070e651f6175655b92e4bdc4a2d4', 'taxonomy_term--tags', 'attribute', 'revision_translation_affected', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x1cfd3fecd15c577c7454db167fd57aff3fe011e043029b3f905319479ef1be41', 'file--file', 'attribute', 'changed', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x499c3cdf0cef6a9acf797cfa46fbb7dab537238ad4b26a92107d3cac71cb38ac', 'file--file', 'attribute', 'uri', 'uri', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x501f5c4eb5f578d82d6cd8e2706da2be972438aded51a2f748a2bf92821c82f2', 'file--file', 'attribute', 'status', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x6c63cccfb7cd85c08a9d2eee1d81e5861140fcc2c58327d54cba7c8f5d521346', 'file--file', 'attribute', 'filesize', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x8271b477ab50dcd7371dd5c11734beb7d65af9022c7f0b16a678bf0085c0b8d7', 'file--file', 'relationship', 'uid', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x9f6188448aab9c783a48303e50a0495bc6d8480bb9b2410168669c51d200252e', 'file--file', 'language', 'en', '', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xa9dac76350ad52626b23c024e28893bc793ef9a040253a9811f367f7693f21f9', 'file--file', 'attribute', 'filemime', 'text', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xabbe31df01d25010ec04ebc20976704826450eb50a0d9f5ef161784efc0bfa42', 'file--file', 'relationship', 'uid', 'entity', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xad1838e56ec1625c63e970e4ee37c092dab6c72d97a49e7a597871958a308d39', 'file--file', 'attribute', 'drupal_internal__fid', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xf7b144d31b91a6623b6a49bbfdbaf2d7b785f6b41d409ad6036a7ea712ae2296', 'file--file', 'attribute', 'filename', 'text', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xfe83de77274a35bead9f45564aa9b31837302b31a9efc5d9e31e9540bf99229f', 'file--file', 'attribute', 'created', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x3b08b4ab681340e1a31c572378bbcab51b02962a126091899c0dd0022408171c', 'media--image', 'relationship', 'field_media_image', 'image', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x57601479074e4698729f873f23492315aa03973e2502a060efbf09b0b24d225b', 'media--image', 'attribute', 'name', 'text', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x5b9d528d3be5425b80e34212415d82d1470c2ee1476c76bfc133326ab94a30ab', 'media--image', 'relationship', 'revision_user', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x65deb27875f79706b2c3153f112f83ab7f43e4294ca3d00f8e4fcd912eece3f4', 'media--image', 'relationship', 'thumbnail', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x690d39b87760b187f302ba7dd6946bcf68a794f5d66d853ede3e5dbee4f01fc8', 'media--image', 'relationship', 'uid', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x6c77f55a9b253911d9324f3a41724fdf8126dfcb6d994976db19d97f0ce3d660', 'media--image', 'attribute', 'drupal_internal__vid', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x888c95d60f58778ebc359568510e9423627f0bffa5d8b8c380845a9aa9c98be1', 'media--image', 'attribute', 'revision_created', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x898c54d32bb1ef84c623d6195aada7ed6c96f1608aadbc2ab5e5122f6780e34c', 'media--image', 'relationship', 'bundle', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x94af784105336f98e50ff67b5f59eaf11fe7ab19611aef06c12f47227e1709c3', 'media--image', 'language', 'en', '', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x960b3e1cbdc4fb6e4d004baafb1ff7342ac23148b6fad22bb5f7fae7693c6987', 'media--image', 'attribute', 'revision_translation_affected', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x9d712c2c21be925141d7c3a0675164e51dd831dd6e5965d70f7b78157931e6f1', 'media--image', 'attribute', 'revision_log_message', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xcdc6e93d53103ce28d33eb20b97e68ace2fefdfbb4c5fb8d3632a1c025ec6d2a', 'media--image', 'relationship', 'thumbnail', 'image', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xd35f3f13fb6d03b2885f78ead02487b0493bfbce62c286e9895d9ceb599cb4a0', 'media--image', 'relationship', 'uid', 'entity', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xd887d333a673425095c805a2f477d49880b42fb55ccc627720ead96b8999ae78', 'media--image', 'relationship', 'revision_user', 'entity', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xda1e54fa8fcb226adc48bd876a1c99085220270a3766d834b06ac7e15dfef9f5', 'media--image', 'attribute', 'created', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xe3c6a0f5f6bc284a1e48760ff43682e23501084ee3e33f027dd880dbd7228d48', 'media--image', 'attribute', 'path', 'path', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xf15899da0edf47716c47bf1259f5f2f7402dc47d67012e1f43fae8d43139ad29', 'media--image', 'attribute', 'default_langcode', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x75e76f5bcfa19a910fe368dbd03d97ebf756bba007c7dc2edb73d98dff1b321f', 'node--article', 'relationship', 'field_files', 'file', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x85b437aeb633544e2cc0f7137b994bd1647b25cfe4a9424b8c8b2d9ec1da94b6', 'node--article', 'attribute', 'promote', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x87df6b03d725bdc9f4c40b534c280a01d8f5e862c8a3be3b3c74819a1172b56c', 'node--article', 'attribute', 'title', 'text', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x8df404ffcb526091aa06aeed18883701f91ea9af16019b9dff89a61b62ec6ca4', 'node--article', 'relationship', 'field_sections', 'list', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x9d494afe868925c85fb24c71ba3737ddb5572e98225417fc81ddd6e96cd44075', 'node--article', 'relationship', 'field_files', 'list', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x9f08664f100c11da387623c26406b9382f49abdc0cb944b26975743f17fe81d2', 'node--article', 'attribute', 'revision_log', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xa303b33139eb41e18dee31545644098f99b8f5b070fa75cda3b49d8d1934342d', 'node--article', 'attribute', 'drupal_internal__vid', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xa81c344aebdc80d6176a91680bc25538a30d052d6b8ac9dd68b5e11b0d3eb339', 'node--article', 'language', 'en', '', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xaa7ed002874583a91feaefbb93b386746d82985d56a4c07e70d65cc739063e54', 'node--article', 'relationship', 'field_sections', 'entity', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xc642b13614fd9a2ec8e6efdee34b0558c1bf7176a7381406e570974294893e42', 'node--article', 'attribute', 'revision_timestamp', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xcf0e92e246a0814fc6416793a0f312034a71e0f3aefad5a2920a5f1c90de66b7', 'node--article', 'attribute', 'created', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xf27b518929f65f72b7d8c5d4863a69d83fa438cb713a0408dac3c0e37df125cd', 'node--article', 'attribute', 'status', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xfad89fe3a7811b76fb643e221c7d07a489a8e2e49a42407fb92c5d49416e545c', 'node--article', 'relationship', 'node_type', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xfe3ae082a767aba0493f03fe982768d31915a8567e22c76fa5821f0071dc7962', 'node--article', 'relationship', 'node_type', 'config', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xfeb5066c3320ef8a49b415112539629d23114dd4b2e37e3a1877a62d7b83d00e', 'node--article', 'relationship', 'revision_uid', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xbb1bbf6de327e42e3fdcf9d04c03d2ef74f839617736b12f18bba5367e418934', 'node--page', 'attribute', 'default_langcode', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xc1e9fe8055a77daab4d498adbe98588a8af4db7f4bbab8ccd2a0bd4e13aee01b', 'node--page', 'relationship', 'node_type', 'config', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xddaa934002eb42083b0d999daf91f63bd6b12381b66a6f8ec7a27e0f263bfc4e', 'node--page', 'relationship', 'uid', 'entity', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xe7993b4159aa596bc23d6bc408b05ad2d2f395e449efa8087d0f4a4c3ca1b906', 'node--page', 'attribute', 'title', 'text', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xeaba31f34482e7ab6518cc5833b081d2764d5bc98b0993a1d39a0b9f9e0f0cd9', 'node--page', 'attribute', 'drupal_internal__nid', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xf808e90f188b710bce8e336a251082a6e38fabaf605a52421b08fe601d0faeea', 'node--page', 'language', 'en', '', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x9c3e648a9124eda6b04fc7f2bfe0a4e4cbb7bf420647e6e053d32b44ab194bac', 'paragraph--text', 'attribute', 'created', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xa5a83dabeb4f884a414ff1f1d3ada142006352eb7502195459af6338680c60f7', 'paragraph--text', 'attribute', 'default_langcode', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xaa3b6fbb663943140f6323564de4ce138b444efeff7d0a4dceee2caede74fe1f', 'paragraph--text', 'attribute', 'body', 'summarized', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xdd38c2fcb050a1b4ac9c64056bdbf72c69ecf678d84943d2069844ae7ce8e6d4', 'paragraph--text', 'attribute', 'parent_type', 'text', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xe4700ee5bee1b9542be9c65d337bde9f45e030d9549d81fc7af7441675560859', 'paragraph--text', 'attribute', 'drupal_internal__revision_id', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xb8eff78241d7bbb20f6bf6724ca1403bd9c658fe64b1dc89810bfbd573e550e6', 'taxonomy_term--tags', 'attribute', 'revision_log_message', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xbb53b9857c044ae4fa0c0c62f9c7e6345df19f333005fd20099673189f24b087', 'taxonomy_term--tags', 'relationship', 'parent', 'list', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xbb54f62de8b2a85568ec33b3762ef27b90623caf940d221f1b858ea79a9e7cac', 'taxonomy_term--tags', 'attribute', 'name', 'text', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xc11f32215d8caafb7e4856b96f81d54495de2f2dde3aa743fac3706f3c72d0b9', 'taxonomy_term--tags', 'attribute', 'description', 'null', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xd17c925708654e47c1fca143fe18eb14fac3ed325ed0e90b6c5690ec38ce4b7a', 'taxonomy_term--tags', 'attribute', 'status', 'boolean', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xdfd3649179916493297c7c49384b62ca2db234e7f2c00e7503eacd3b44709733', 'taxonomy_term--tags', 'attribute', 'revision_created', 'timestamp', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xee9974ab12add459ea997a002cc3832e9ee76b990a57692f8feb59f992513dbf', 'taxonomy_term--tags', 'language', 'en', '', false);
INSERT INTO ferry_data.content_shapes VALUES ('\xf2052bdeadcafdeb0b2a4359177357a76a077cebcc9d267dc095c62247f0bd03', 'taxonomy_term--tags', 'attribute', 'drupal_internal__tid', 'integer', false);
INSERT INTO ferry_data.content_shapes VALUES ('\x5cbc99fd9cb0eee41fd634aed93e886d3c51d5b827e553ecb8c764818a600c05', 'node--page', 'relationship', 'field_related', 'entity', false);
INSERT INTO ferry_data.content_views VALUES ('file--file', 'file_file', '[{"name": "changed", "part": "value", "type": "timestamptz", "field": "changed", "source": "attribute", "isArray": false}, {"name": "created", "part": "value", "type": "timestamptz", "field": "created", "source": "attribute", "isArray": false}, {"name": "drupal_internal__fid", "part": "value", "type": "bigint", "field": "drupal_internal__fid", "source": "attribute", "isArray": false}, {"name": "filemime", "part": "value", "type": "text", "field": "filemime", "source": "attribute", "isArray": false}, {"name": "filename", "part": "value", "type": "text", "field": "filename", "source": "attribute", "isArray": false}, {"name": "filesize", "part": "value", "type": "bigint", "field": "filesize", "source": "attribute", "isArray": false}, {"name": "status", "part": "value", "type": "boolean", "field": "status", "source": "attribute", "isArray": false}, {"name": "uri", "part": "value", "type": "text", "field": "uri", "source": "attribute", "isArray": false}, {"name": "uri__url", "part": "url", "type": "text", "field": "uri", "source": "attribute", "isArray": false}, {"name": "uid", "part": "value", "type": "bigint", "field": "uid", "source": "relationship", "isArray": false}]', NULL);
INSERT INTO ferry_data.content_views VALUES ('media--image', 'media_image', '[{"name": "changed", "part": "value", "type": "timestamptz", "field": "changed", "source": "attribute", "isArray": false}, {"name": "created", "part": "value", "type": "timestamptz", "field": "created", "source": "attribute", "isArray": false}, {"name": "default_langcode", "part": "value", "type": "boolean", "field": "default_langcode", "source": "attribute", "isArray": false}, {"name": "drupal_internal__mid", "part": "value", "type": "bigint", "field": "drupal_internal__mid", "source": "attribute", "isArray": false}, {"name": "drupal_internal__vid", "part": "value", "type": "bigint", "field": "drupal_internal__vid", "source": "attribute", "isArray": false}, {"name": "name", "part": "value", "type": "text", "field": "name", "source": "attribute", "isArray": false}, {"name": "path", "part": "value", "type": "text", "field": "path", "source": "attribute", "isArray": false}, {"name": "revision_created", "part": "value", "type": "timestamptz", "field": "revision_created", "source": "attribute", "isArray": false}, {"name": "revision_log_message", "part": "value", "type": "text", "field": "revision_log_message", "source": "attribute", "isArray": false}, {"name": "revision_translation_affected", "part": "value", "type": "boolean", "field": "revision_translation_affected", "source": "attribute", "isArray": false}, {"name": "status", "part": "value", "type": "boolean", "field": "status", "source": "attribute", "isArray": false}, {"name": "bundle", "part": "value", "type": "text", "field": "bundle", "source": "relationship", "isArray": false}, {"name": "field_media_image", "part": "value", "type": "bigint", "field": "field_media_image", "source": "relationship", "isArray": false}, {"name": "field_media_image__url", "part": "url", "type": "text", "field": "field_media_image", "source": "relationship", "isArray": false}, {"name": "field_media_image__alt", "part": "alt", "type": "text", "field": "field_media_image", "source": "relationship", "isArray": false}, {"name": "revision_user", "part": "value", "type": "bigint", "field": "revision_user", "source": "relationship", "isArray": false}, {"name": "thumbnail", "part": "value", "type": "bigint", "field": "thumbnail", "source": "relationship", "isArray": false}, {"name": "thumbnail__url", "part": "url", "type": "text", "field": "thumbnail", "source": "relationship", "isArray": false}, {"name": "thumbnail__alt", "part": "alt", "type": "text", "field": "thumbnail", "source": "relationship", "isArray": false}, {"name": "uid", "part": "value", "type": "bigint", "field": "uid", "source": "relationship", "isArray": false}]', NULL);
INSERT INTO ferry_data.content_views VALUES ('media_type--media_type', 'media_type_media_type', '[{"name": "label", "part": "value", "type": "text", "field": "label", "source": "attribute", "isArray": false}]', NULL);
INSERT INTO ferry_data.content_views VALUES ('node--article', 'node_article', '[{"name": "changed", "part": "value", "type": "timestamptz", "field": "changed", "source": "attribute", "isArray": false}, {"name": "created", "part": "value", "type": "timestamptz", "field": "created", "source": "attribute", "isArray": false}, {"name": "default_langcode", "part": "value", "type": "boolean", "field": "default_langcode", "source": "attribute", "isArray": false}, {"name": "drupal_internal__nid", "part": "value", "type": "bigint", "field": "drupal_internal__nid", "source": "attribute", "isArray": false}, {"name": "drupal_internal__vid", "part": "value", "type": "bigint", "field": "drupal_internal__vid", "source": "attribute", "isArray": false}, {"name": "path", "part": "value", "type": "text", "field": "path", "source": "attribute", "isArray": false}, {"name": "promote", "part": "value", "type": "boolean", "field": "promote", "source": "attribute", "isArray": false}, {"name": "revision_log", "part": "value", "type": "text", "field": "revision_log", "source": "attribute", "isArray": false}, {"name": "revision_timestamp", "part": "value", "type": "timestamptz", "field": "revision_timestamp", "source": "attribute", "isArray": false}, {"name": "revision_translation_affected", "part": "value", "type": "boolean", "field": "revision_translation_affected", "source": "attribute", "isArray": false}, {"name": "status", "part": "value", "type": "boolean", "field": "status", "source": "attribute", "isArray": false}, {"name": "sticky", "part": "value", "type": "boolean", "field": "sticky", "source": "attribute", "isArray": false}, {"name": "title", "part": "value", "type": "text", "field": "title", "source": "attribute", "isArray": false}, {"name": "field_files", "part": "value", "type": "bigint", "field": "field_files", "source": "relationship", "isArray": true}, {"name": "field_files__url", "part": "url", "type": "text", "field": "field_files", "source": "relationship", "isArray": true}, {"name": "field_sections", "part": "value", "type": "bigint", "field": "field_sections", "source": "relationship", "isArray": true}, {"name": "field_tags", "part": "value", "type": "bigint", "field": "field_tags", "source": "relationship", "isArray": true}, {"name": "node_type", "part": "value", "type": "text", "field": "node_type", "source": "relationship", "isArray": false}, {"name": "revision_uid", "part": "value", "type": "bigint", "field": "revision_uid", "source": "relationship", "isArray": false}, {"name": "uid", "part": "value", "type": "bigint", "field": "uid", "source": "relationship", "isArray": false}]', NULL);
INSERT INTO ferry_data.content_views VALUES ('node--page', 'node_page', '[{"name": "changed", "part": "value", "type": "timestamptz", "field": "changed", "source": "attribute", "isArray": false}, {"name": "created", "part": "value", "type": "timestamptz", "field": "created", "source": "attribute", "isArray": false}, {"name": "default_langcode", "part": "value", "type": "boolean", "field": "default_langcode", "source": "attribute", "isArray": false}, {"name": "drupal_internal__nid", "part": "value", "type": "bigint", "field": "drupal_internal__nid", "source": "attribute", "isArray": false}, {"name": "drupal_internal__vid", "part": "value", "type": "bigint", "field": "drupal_internal__vid", "source": "attribute", "isArray": false}, {"name": "path", "part": "value", "type": "text", "field": "path", "source": "attribute", "isArray": false}, {"name": "promote", "part": "value", "type": "boolean", "field": "promote", "source": "attribute", "isArray": false}, {"name": "revision_log", "part": "value", "type": "text", "field": "revision_log", "source": "attribute", "isArray": false}, {"name": "revision_timestamp", "part": "value", "type": "timestamptz", "field": "revision_timestamp", "source": "attribute", "isArray": false}, {"name": "revision_translation_affected", "part": "value", "type": "boolean", "field": "revision_translation_affected", "source": "attribute", "isArray": false}, {"name": "status", "part": "value", "type": "boolean", "field": "status", "source": "attribute", "isArray": false}, {"name": "sticky", "part": "value", "type": "boolean", "field": "sticky", "source": "attribute", "isArray": false}, {"name": "title", "part": "value", "type": "text", "field": "title", "source": "attribute", "isArray": false}, {"name": "field_related", "part": "value", "type": "bigint", "field": "field_related", "source": "relationship", "isArray": true}, {"name": "node_type", "part": "value", "type": "text", "field": "node_type", "source": "relationship", "isArray": false}, {"name": "revision_uid", "part": "value", "type": "bigint", "field": "revision_uid", "source": "relationship", "isArray": false}, {"name": "uid", "part": "value", "type": "bigint", "field": "uid", "source": "relationship", "isArray": false}]', NULL);
INSERT INTO ferry_data.content_views VALUES ('paragraph--text', 'paragraph_text', '[{"name": "behavior_settings", "part": "value", "type": "text", "field": "behavior_settings", "source": "attribute", "isArray": true}, {"name": "body", "part": "value", "type": "text", "field": "body", "source": "attribute", "isArray": false}, {"name": "body__processed", "part": "processed", "type": "text", "field": "body", "source": "attribute", "isArray": false}, {"name": "body__summary", "part": "summary", "type": "text", "field": "body", "source": "attribute", "isArray": false}, {"name": "created", "part": "value", "type": "timestamptz", "field": "created", "source": "attribute", "isArray": false}, {"name": "default_langcode", "part": "value", "type": "boolean", "field": "default_langcode", "source": "attribute", "isArray": false}, {"name": "drupal_internal__id", "part": "value", "type": "bigint", "field": "drupal_internal__id", "source": "attribute", "isArray": false}, {"name": "drupal_internal__revision_id", "part": "value", "type": "bigint", "field": "drupal_internal__revision_id", "source": "attribute", "isArray": false}, {"name": "parent_field_name", "part": "value", "type": "text", "field": "parent_field_name", "source": "attribute", "isArray": false}, {"name": "parent_id", "part": "value", "type": "text", "field": "parent_id", "source": "attribute", "isArray": false}, {"name": "parent_type", "part": "value", "type": "text", "field": "parent_type", "source": "attribute", "isArray": false}, {"name": "revision_translation_affected", "part": "value", "type": "boolean", "field": "revision_translation_affected", "source": "attribute", "isArray": false}, {"name": "status", "part": "value", "type": "boolean", "field": "status", "source": "attribute", "isArray": false}, {"name": "paragraph_type", "part": "value", "type": "text", "field": "paragraph_type", "source": "relationship", "isArray": false}]', NULL);
INSERT INTO ferry_data.content_views VALUES ('paragraphs_type--paragraphs_type', 'paragraphs_type_paragraphs_type', '[{"name": "label", "part": "value", "type": "text", "field": "label", "source": "attribute", "isArray": false}]', NULL);
INSERT INTO ferry_data.content_views VALUES ('taxonomy_term--tags', 'taxonomy_term_tags', '[{"name": "changed", "part": "value", "type": "timestamptz", "field": "changed", "source": "attribute", "isArray": false}, {"name": "default_langcode", "part": "value", "type": "boolean", "field": "default_langcode", "source": "attribute", "isArray": false}, {"name": "description", "part": "value", "type": "text", "field": "description", "source": "attribute", "isArray": false}, {"name": "drupal_internal__revision_id", "part": "value", "type": "bigint", "field": "drupal_internal__revision_id", "source": "attribute", "isArray": false}, {"name": "drupal_internal__tid", "part": "value", "type": "bigint", "field": "drupal_internal__tid", "source": "attribute", "isArray": false}, {"name": "name", "part": "value", "type": "text", "field": "name", "source": "attribute", "isArray": false}, {"name": "path", "part": "value", "type": "text", "field": "path", "source": "attribute", "isArray": false}, {"name": "revision_created", "part": "value", "type": "timestamptz", "field": "revision_created", "source": "attribute", "isArray": false}, {"name": "revision_log_message", "part": "value", "type": "text", "field": "revision_log_message", "source": "attribute", "isArray": false}, {"name": "revision_translation_affected", "part": "value", "type": "boolean", "field": "revision_translation_affected", "source": "attribute", "isArray": false}, {"name": "status", "part": "value", "type": "boolean", "field": "status", "source": "attribute", "isArray": false}, {"name": "weight", "part": "value", "type": "bigint", "field": "weight", "source": "attribute", "isArray": false}, {"name": "parent", "part": "value", "type": "bigint", "field": "parent", "source": "relationship", "isArray": true}, {"name": "revision_user", "part": "value", "type": "bigint", "field": "revision_user", "source": "relationship", "isArray": false}, {"name": "vid", "part": "value", "type": "text", "field": "vid", "source": "relationship", "isArray": false}]', NULL);
INSERT INTO ferry_data.coverage VALUES (1, NULL, false, false);
INSERT INTO ferry_data.edges VALUES (2, 13);
INSERT INTO ferry_data.edges VALUES (3, 13);
INSERT INTO ferry_data.edges VALUES (4, 13);
INSERT INTO ferry_data.edges VALUES (1, 12);
INSERT INTO ferry_data.edges VALUES (1, 11);
INSERT INTO ferry_data.edges VALUES (1, 9);
INSERT INTO ferry_data.edges VALUES (1, 10);
INSERT INTO ferry_data.edges VALUES (10, 14);
INSERT INTO ferry_data.edges VALUES (10, 15);
INSERT INTO ferry_data.edges VALUES (11, 16);
INSERT INTO ferry_data.edges VALUES (15, 17);
INSERT INTO ferry_data.edges VALUES (15, 18);
INSERT INTO ferry_data.edges VALUES (25, 23);
INSERT INTO ferry_data.edges VALUES (26, 19);
INSERT INTO ferry_data.edges VALUES (26, 24);
INSERT INTO ferry_data.edges VALUES (26, 25);
INSERT INTO ferry_data.edges VALUES (29, 34);
INSERT INTO ferry_data.edges VALUES (30, 34);
INSERT INTO ferry_data.edges VALUES (28, 37);
INSERT INTO ferry_data.edges VALUES (28, 36);
INSERT INTO ferry_data.edges VALUES (28, 35);
INSERT INTO ferry_data.edges VALUES (35, 38);
INSERT INTO ferry_data.edges VALUES (35, 39);
INSERT INTO ferry_data.edges VALUES (39, 41);
INSERT INTO ferry_data.edges VALUES (39, 42);
INSERT INTO ferry_data.edges VALUES (36, 40);
INSERT INTO ferry_data.edges VALUES (49, 47);
INSERT INTO ferry_data.edges VALUES (50, 44);
INSERT INTO ferry_data.edges VALUES (50, 49);
INSERT INTO ferry_data.edges VALUES (54, 68);
INSERT INTO ferry_data.edges VALUES (55, 68);
INSERT INTO ferry_data.edges VALUES (53, 67);
INSERT INTO ferry_data.edges VALUES (53, 66);
INSERT INTO ferry_data.edges VALUES (53, 65);
INSERT INTO ferry_data.edges VALUES (65, 69);
INSERT INTO ferry_data.edges VALUES (65, 70);
INSERT INTO ferry_data.edges VALUES (56, 68);
INSERT INTO ferry_data.edges VALUES (56, 57);
INSERT INTO ferry_data.edges VALUES (57, 68);
INSERT INTO ferry_data.edges VALUES (57, 58);
INSERT INTO ferry_data.edges VALUES (58, 68);
INSERT INTO ferry_data.edges VALUES (58, 56);
INSERT INTO ferry_data.edges VALUES (66, 71);
INSERT INTO ferry_data.edges VALUES (70, 72);
INSERT INTO ferry_data.edges VALUES (70, 73);
INSERT INTO ferry_data.edges VALUES (74, 75);
INSERT INTO ferry_data.edges VALUES (75, 76);
INSERT INTO ferry_data.edges VALUES (76, 74);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (1, '824c5397-a25b-4495-a215-c3405e11bd8b', 'paragraphs_type--paragraphs_type', 'paragraphs_type', 1, 1, 'text', NULL, false, NULL, '{"":{"langcode":"und","stamp":null,"version":[0,0,1735693220,1798157397379]}}', 1, '2026-12-25 00:09:57.570828+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (2, 'e02fef7e-bd4d-483f-9045-cc825cbc63d5', 'media_type--media_type', 'media_type', 1, 1, 'image', NULL, false, NULL, '{"":{"langcode":"und","stamp":null,"version":[0,0,1735693220,1798157397700]}}', 1, '2026-12-25 00:09:57.736287+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (3, 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 'taxonomy_term--tags', 'taxonomy_term', 1, 1, 'Boats', NULL, false, NULL, '{"":{"langcode":"en","stamp":"edJQuqd-XKy3hpSRYXmd2t","version":[1735689605,1,1735693220,1798157397351]},"de":{"langcode":"en","stamp":"edJQuqd-XKy3hpSRYXmd2t","version":[1735689605,1,1735693220,1798157397563]}}', 1, '2026-12-25 00:09:57.763857+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (9, '9766ccae-a692-44e9-8e1b-70655de13d84', 'media--image', 'media', 1, 1, 'image 1', NULL, false, NULL, '{"":{"langcode":"en","stamp":"kVoP0Iaghfaz1U3DO4FgjR","version":[1735689608,1,1735693220,1798157397546]},"de":{"langcode":"en","stamp":"kVoP0Iaghfaz1U3DO4FgjR","version":[1735689608,1,1735693220,1798157397628]}}', 1, '2026-12-25 00:09:57.957664+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (10, 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', 'paragraph--text', 'paragraph', 1, 2, NULL, NULL, false, NULL, '{"":{"langcode":"en","stamp":"HPdMbjiMo5HIAq2-K2R65l","version":[0,2,1735696825,1798157403325]},"de":{"langcode":"en","stamp":"_9Kfc3gzw_rzuHZIvrkjfB","version":[0,2,1735696825,1798157403415]}}', 3, '2026-12-25 00:10:03.583831+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (4, 'a96eac66-d1f5-430a-aa84-9909ed136397', 'node--page', 'node', 1, 2, 'Edited on the source', NULL, false, NULL, '{"":{"langcode":"en","stamp":"VxhAOIN-n7A-VCjMtDmqNQ","version":[1735693224,9,1735696825,1798157403275]},"de":{"langcode":"en","stamp":"VxhAOIN-n7A-VCjMtDmqNQ","version":[1735693224,9,1735696825,1798157403311]}}', 3, '2026-12-25 00:10:03.674318+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (5, 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--page', 'node', 1, 2, 'Edited on the source', NULL, false, NULL, '{"":{"langcode":"en","stamp":"0_KMyC41grgZERYnqgpyJq","version":[1735693225,10,1735696825,1798157403276]},"de":{"langcode":"en","stamp":"0_KMyC41grgZERYnqgpyJq","version":[1735693225,10,1735696825,1798157403315]}}', 3, '2026-12-25 00:10:03.674377+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (11, '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', 'node--article', 'node', 1, 2, 'Ferries and their ''times''', NULL, false, NULL, '{"":{"langcode":"en","stamp":"HPdMbjiMo5HIAq2-K2R65l","version":[1735693222,8,1735696825,1798157403325]},"de":{"langcode":"de","stamp":"_9Kfc3gzw_rzuHZIvrkjfB","version":[1735693222,8,1735696825,1798157403415]}}', 3, '2026-12-25 00:10:03.889588+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (7, 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file', 'file', 1, 2, 'quay.txt', 'public://photos/quay.txt', false, NULL, '{"":{"langcode":"en","stamp":"2ZqBCLo-_rnTI1u6BygVhK","version":[1735693223,0,1735696825,1798157403794]}}', 3, '2026-12-25 00:10:03.928285+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (6, '5a746201-e17e-491d-a817-3a506a5940b0', 'node--page', 'node', 1, 1, 'Pruned', NULL, false, 'missing', '{"":{"langcode":"en","stamp":"YmgTc9Y8d4H4ci4xt0i5CF","version":[1735689613,3,1735693220,1798157396750]},"de":{"langcode":"en","stamp":"YmgTc9Y8d4H4ci4xt0i5CF","version":[1735689613,3,1735693220,1798157396841]}}', 3, '2026-12-25 00:10:04.435273+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (13, '9c9cd426-1082-4102-b334-12bf7cb2fcaf', 'node--page', 'node', 1, 1, 'West', NULL, false, NULL, '{"":{"langcode":"en","stamp":"jLt29Z8NQETB5df_jhBMwu","version":[1735696831,16,1735700431,1798157408899]},"de":{"langcode":"en","stamp":"jLt29Z8NQETB5df_jhBMwu","version":[1735696831,16,1735700431,1798157408977]}}', 5, '2026-12-25 00:10:09.52595+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (14, '37e34b89-462a-4cb2-8328-10877548e984', 'node--page', 'node', 1, 1, 'East', NULL, false, NULL, '{"":{"langcode":"en","stamp":"5u5tNxqGnSvNJ1LXjA4ON8","version":[1735696830,15,1735700431,1798157408899]},"de":{"langcode":"en","stamp":"5u5tNxqGnSvNJ1LXjA4ON8","version":[1735696830,15,1735700431,1798157408977]}}', 5, '2026-12-25 00:10:09.553822+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (12, '23806a31-ac65-4585-b998-49ebab48acb2', 'node--page', 'node', 1, 1, 'North', NULL, false, NULL, '{"":{"langcode":"en","stamp":"Wh7iDCZJyW1TAbkLaU0Lm_","version":[1735696829,14,1735700431,1798157408898]},"de":{"langcode":"en","stamp":"Wh7iDCZJyW1TAbkLaU0Lm_","version":[1735696829,14,1735700431,1798157408976]}}', 5, '2026-12-25 00:10:09.661161+00', NULL);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (8, '9f187771-8d63-434e-af20-0d527cb61da4', 'file--file', 'file', 1, 1, 'timetable.txt', 'public://timetable.txt', false, 'missing', '{"":{"langcode":"en","stamp":"jZCEbmg5IW81gnsVnbL89I","version":[1735689609,0,1735693220,1798157397390]}}', 1, '2026-12-25 00:10:10.724968+00', NULL);
INSERT INTO ferry_data.file_usages VALUES (9, 7);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (1, 1, NULL, '{"type":"node--article","language":"","channel":null,"cursor":{}}', 'full', 1735689618, true, false, NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (7, 1, NULL, '{"type":"node--page","language":"de","channel":null,"cursor":{}}', 'full', 1735689613, true, false, NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (3, 1, NULL, '{"type":"node--page","language":"","channel":null,"cursor":{}}', 'full', 1735689613, true, false, NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (5, 1, NULL, '{"type":"node--article","language":"de","channel":null,"cursor":{}}', 'full', 1735689619, true, false, NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (9, 3, NULL, '{"type":"node--article","language":"","channel":null,"cursor":{}}', 'stamps', 1735693222, true, false, NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (11, 3, NULL, '{"type":"node--page","language":"","channel":null,"cursor":{}}', 'stamps', 1735693225, true, false, NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (13, 3, NULL, '{"type":"node--article","language":"de","channel":null,"cursor":{}}', 'stamps', 1735693222, true, false, NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (15, 3, NULL, '{"type":"node--page","language":"de","channel":null,"cursor":{}}', 'stamps', 1735693225, true, false, NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (17, 5, NULL, '{"type":"node--article","language":"","channel":null,"cursor":{}}', 'stamps', 1735693222, true, false, NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (19, 5, NULL, '{"type":"node--page","language":"","channel":null,"cursor":{}}', 'stamps', 1735696831, true, false, NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (23, 5, NULL, '{"type":"node--page","language":"de","channel":null,"cursor":{}}', 'stamps', 1735696831, true, false, NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (21, 5, NULL, '{"type":"node--article","language":"de","channel":null,"cursor":{}}', 'stamps', 1735693222, true, false, NULL);
INSERT INTO ferry_data.migrations VALUES (1, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (2, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (3, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (4, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (5, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (6, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (7, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (8, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (9, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (10, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (11, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (12, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.migrations VALUES (13, '2026-12-25 00:09:54.462193+00');
INSERT INTO ferry_data.phases VALUES (1, 'listing', '2026-12-25 00:09:56.655535+00');
INSERT INTO ferry_data.phases VALUES (1, 'importing', '2026-12-25 00:09:57.01599+00');
INSERT INTO ferry_data.phases VALUES (1, 'checking', '2026-12-25 00:09:58.046892+00');
INSERT INTO ferry_data.phases VALUES (1, 'linking', '2026-12-25 00:09:58.27583+00');
INSERT INTO ferry_data.phases VALUES (1, 'indexing', '2026-12-25 00:09:58.347478+00');
INSERT INTO ferry_data.phases VALUES (2, 'listing', '2026-12-25 00:10:00.10057+00');
INSERT INTO ferry_data.phases VALUES (2, 'importing', '2026-12-25 00:10:00.298669+00');
INSERT INTO ferry_data.phases VALUES (3, 'listing', '2026-12-25 00:10:02.655259+00');
INSERT INTO ferry_data.phases VALUES (3, 'importing', '2026-12-25 00:10:02.979756+00');
INSERT INTO ferry_data.phases VALUES (3, 'checking', '2026-12-25 00:10:03.96073+00');
INSERT INTO ferry_data.phases VALUES (3, 'pruning', '2026-12-25 00:10:04.269334+00');
INSERT INTO ferry_data.phases VALUES (3, 'linking', '2026-12-25 00:10:04.459496+00');
INSERT INTO ferry_data.phases VALUES (3, 'indexing', '2026-12-25 00:10:04.516995+00');
INSERT INTO ferry_data.phases VALUES (4, 'listing', '2026-12-25 00:10:05.864276+00');
INSERT INTO ferry_data.phases VALUES (4, 'importing', '2026-12-25 00:10:06.026882+00');
INSERT INTO ferry_data.phases VALUES (4, 'pruning', '2026-12-25 00:10:06.51969+00');
INSERT INTO ferry_data.phases VALUES (5, 'listing', '2026-12-25 00:10:08.439734+00');
INSERT INTO ferry_data.phases VALUES (5, 'importing', '2026-12-25 00:10:08.766519+00');
INSERT INTO ferry_data.phases VALUES (5, 'breaking', '2026-12-25 00:10:09.497815+00');
INSERT INTO ferry_data.phases VALUES (5, 'finalizing', '2026-12-25 00:10:09.574157+00');
INSERT INTO ferry_data.phases VALUES (5, 'checking', '2026-12-25 00:10:09.68028+00');
INSERT INTO ferry_data.phases VALUES (5, 'linking', '2026-12-25 00:10:09.981755+00');
INSERT INTO ferry_data.phases VALUES (5, 'indexing', '2026-12-25 00:10:10.028833+00');
INSERT INTO ferry_data.phases VALUES (6, 'listing', '2026-12-25 00:10:11.650513+00');
INSERT INTO ferry_data.phases VALUES (6, 'importing', '2026-12-25 00:10:11.767585+00');
INSERT INTO ferry_data.phases VALUES (6, 'breaking', '2026-12-25 00:10:11.905117+00');
INSERT INTO ferry_data.placements VALUES (2, 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 1001, 'taxonomy_term', NULL, NULL);
INSERT INTO ferry_data.placements VALUES (2, 'user:610ca6c7-f8f0-4d71-82cf-29e3a1099747', 1, 'user', NULL, '{"id":1,"entityType":"user","record":null,"file":null,"takenAliases":[]}');
INSERT INTO ferry_data.placements VALUES (2, '5a746201-e17e-491d-a817-3a506a5940b0', 1003, 'node', NULL, NULL);
INSERT INTO ferry_data.placements VALUES (2, 'a96eac66-d1f5-430a-aa84-9909ed136397', 1001, 'node', NULL, NULL);
INSERT INTO ferry_data.placements VALUES (2, 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 1002, 'node', NULL, NULL);
INSERT INTO ferry_data.placements VALUES (2, '9f187771-8d63-434e-af20-0d527cb61da4', 1002, 'file', 'public://timetable.txt', NULL);
INSERT INTO ferry_data.placements VALUES (2, 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 1001, 'file', 'public://photos/quay.txt', NULL);
INSERT INTO ferry_data.placements VALUES (2, '9766ccae-a692-44e9-8e1b-70655de13d84', 1001, 'media', NULL, NULL);
INSERT INTO ferry_data.placements VALUES (2, '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', 1004, 'node', NULL, NULL);
INSERT INTO ferry_data.placements VALUES (4, '5a746201-e17e-491d-a817-3a506a5940b0', NULL, 'node', NULL, '{"id":1003,"entityType":"node","record":{"digest":"70322a9ec9bdc627f1a720a3ca6f1b6ecd0bdc0f03083f0cd7b2ec4bdd85408f","edited":false,"draft":false,"written":true,"published":true},"file":null,"takenAliases":[]}');
INSERT INTO ferry_data.placements VALUES (4, 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 1001, 'taxonomy_term', NULL, '{"id":1001,"entityType":"taxonomy_term","record":{"digest":"ae520f71b803a4aa81c66993064b17acf92ebfd4bc4649dee153bf7add1e7d21","edited":false,"draft":false,"written":true,"published":true},"file":null,"takenAliases":[]}');
INSERT INTO ferry_data.placements VALUES (4, 'user:610ca6c7-f8f0-4d71-82cf-29e3a1099747', 1, 'user', NULL, '{"id":1,"entityType":"user","record":null,"file":null,"takenAliases":[]}');
INSERT INTO ferry_data.placements VALUES (4, '9f187771-8d63-434e-af20-0d527cb61da4', 1002, 'file', 'public://timetable.txt', '{"id":1002,"entityType":"file","record":{"digest":"fb7acbc0b13cb653e11df2ac66d69180de06f7a95f6967a18d6ad13c1314360c","edited":false,"draft":false,"written":true,"published":false},"file":{"uri":"public://timetable.txt","sha256":"f1a51be491c4477694a3c4ed390182c4dacc4da9d5c6e9c3e650b21d6f0de458"},"takenAliases":[]}');
INSERT INTO ferry_data.placements VALUES (4, 'a96eac66-d1f5-430a-aa84-9909ed136397', 1001, 'node', NULL, '{"id":1001,"entityType":"node","record":{"digest":"f7975613244daf009fc2b9ccc779154c59654c99c086c8754b3d7db929db3020","edited":true,"draft":false,"written":true,"published":true},"file":null,"takenAliases":[]}');
INSERT INTO ferry_data.placements VALUES (4, 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 1002, 'node', NULL, '{"id":1002,"entityType":"node","record":{"digest":"dde5834651d8d7a644ba064d1b44a85f4324862051a9edb50f369f304d7a204e","edited":true,"draft":false,"written":true,"published":true},"file":null,"takenAliases":[]}');
INSERT INTO ferry_data.placements VALUES (4, '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', 1004, 'node', NULL, '{"id":1004,"entityType":"node","record":{"digest":"1a14a9b66d0c3f01ad398ec4a40fdace4ee6d61dfe06daf6ca288bc254e43af1","edited":false,"draft":false,"written":true,"published":true},"file":null,"takenAliases":[]}');
INSERT INTO ferry_data.placements VALUES (4, 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 1001, 'file', 'public://photos/quay.txt', '{"id":1001,"entityType":"file","record":{"digest":"a5dbea5e47cd35e60b1217284bcf0045d5626447c02a2e504f84051341bc7522","edited":false,"draft":false,"written":true,"published":false},"file":{"uri":"public://photos/quay.txt","sha256":"e7f911d9e753971737d5e4319bb6d3c78964cc076972d6239c01de202b03b423"},"takenAliases":[]}');
INSERT INTO ferry_data.placements VALUES (4, '9766ccae-a692-44e9-8e1b-70655de13d84', 1001, 'media', NULL, '{"id":1001,"entityType":"media","record":{"digest":"b248b1db85be0f816ece20e0f98fe2e9cfa69b2491205016220980487e8bfc87","edited":false,"draft":false,"written":true,"published":true},"file":null,"takenAliases":[]}');
INSERT INTO ferry_data.placements VALUES (6, '23806a31-ac65-4585-b998-49ebab48acb2', NULL, NULL, NULL, NULL);
INSERT INTO ferry_data.placements VALUES (6, '37e34b89-462a-4cb2-8328-10877548e984', NULL, NULL, NULL, NULL);
INSERT INTO ferry_data.placements VALUES (6, '9c9cd426-1082-4102-b334-12bf7cb2fcaf', NULL, NULL, NULL, NULL);
INSERT INTO ferry_data.placements VALUES (6, 'user:610ca6c7-f8f0-4d71-82cf-29e3a1099747', 1, 'user', NULL, '{"id":1,"entityType":"user","record":null,"file":null,"takenAliases":[]}');
INSERT INTO ferry_data.pulls OVERRIDING SYSTEM VALUE VALUES (1, '20261225-000956-0892df', 1, '{"lang": [], "force": false, "prune": false, "types": [], "dryRun": false, "follow": [], "strict": false, "noFiles": false, "channels": [], "noFollow": [], "uuidCount": 0, "forcePrune": false}', '{"url":"http://site.invalid","apiPrefix":"/jsonapi","languages":{"":"","de":"de"},"types":{"configurable_language--configurable_language":{"entityType":"configurable_language","bundle":"configurable_language","path":"/configurable_language/configurable_language"},"contact_message--feedback":{"entityType":"contact_message","bundle":"feedback","path":"/contact_message/feedback"},"file--file":{"entityType":"file","bundle":"file","path":"/file/file"},"media--image":{"entityType":"media","bundle":"image","path":"/media/image"},"media_type--media_type":{"entityType":"media_type","bundle":"media_type","path":"/media_type/media_type"},"menu--menu":{"entityType":"menu","bundle":"menu","path":"/menu/menu"},"node--article":{"entityType":"node","bundle":"article","path":"/node/article"},"node--page":{"entityType":"node","bundle":"page","path":"/node/page"},"node_type--node_type":{"entityType":"node_type","bundle":"node_type","path":"/node_type/node_type"},"paragraph--text":{"entityType":"paragraph","bundle":"text","path":"/paragraph/text"},"paragraphs_type--paragraphs_type":{"entityType":"paragraphs_type","bundle":"paragraphs_type","path":"/paragraphs_type/paragraphs_type"},"path_alias--path_alias":{"entityType":"path_alias","bundle":"path_alias","path":"/path_alias/path_alias"},"search_task--search_task":{"entityType":"search_task","bundle":"search_task","path":"/search_task/search_task"},"taxonomy_term--tags":{"entityType":"taxonomy_term","bundle":"tags","path":"/taxonomy_term/tags"},"taxonomy_vocabulary--taxonomy_vocabulary":{"entityType":"taxonomy_vocabulary","bundle":"taxonomy_vocabulary","path":"/taxonomy_vocabulary/taxonomy_vocabulary"},"user--user":{"entityType":"user","bundle":"user","path":"/user/user"}},"channels":[],"publicFilesPath":"/sites/default/files/","seenHosts":[],"loggedIn":false,"learnedAt":1798157396544}', 'done', 'ended', NULL, NULL, false, 1, 1735693220, '{"open": 0, "drafts": 0, "failed": 0, "paused": 0, "waited": 7, "created": 11, "deleted": 0, "updated": 0, "entities": 11, "warnings": 0, "unchanged": 0}', 27, 51026, 1123, 'c3d8e82ccc-vm_20625_a6a9_1', NULL, '-infinity', true, NULL, '2026-12-25 00:09:56.316538+00', '2026-12-25 00:09:58.86875+00', 'pull');
INSERT INTO ferry_data.pulls OVERRIDING SYSTEM VALUE VALUES (2, 'first', 2, '{"lang": [], "prune": false, "types": [], "dryRun": false, "strict": false, "overwrite": false, "uuidCount": 0, "forcePrune": false}', NULL, 'done', 'ended', NULL, NULL, false, 0, NULL, '{"open": 0, "drafts": 0, "failed": 0, "paused": 0, "waited": 2, "created": 9, "deleted": 0, "updated": 0, "entities": 9, "warnings": 0, "unchanged": 0}', 10, 26485, 355, 'c3d8e82ccc-vm_20652_b4eb_2', NULL, '-infinity', true, NULL, '2026-12-25 00:09:59.859606+00', '2026-12-25 00:10:01.083348+00', 'push');
INSERT INTO ferry_data.pulls OVERRIDING SYSTEM VALUE VALUES (3, '20261225-001002-a7149e', 1, '{"lang": [], "force": false, "prune": true, "types": [], "dryRun": false, "follow": [], "strict": false, "noFiles": false, "channels": [], "noFollow": [], "uuidCount": 0, "forcePrune": false}', '{"url":"http://site.invalid","apiPrefix":"/jsonapi","languages":{"":"","de":"de"},"types":{"configurable_language--configurable_language":{"entityType":"configurable_language","bundle":"configurable_language","path":"/configurable_language/configurable_language"},"contact_message--feedback":{"entityType":"contact_message","bundle":"feedback","path":"/contact_message/feedback"},"file--file":{"entityType":"file","bundle":"file","path":"/file/file"},"media--image":{"entityType":"media","bundle":"image","path":"/media/image"},"media_type--media_type":{"entityType":"media_type","bundle":"media_type","path":"/media_type/media_type"},"menu--menu":{"entityType":"menu","bundle":"menu","path":"/menu/menu"},"node--article":{"entityType":"node","bundle":"article","path":"/node/article"},"node--page":{"entityType":"node","bundle":"page","path":"/node/page"},"node_type--node_type":{"entityType":"node_type","bundle":"node_type","path":"/node_type/node_type"},"paragraph--text":{"entityType":"paragraph","bundle":"text","path":"/paragraph/text"},"paragraphs_type--paragraphs_type":{"entityType":"paragraphs_type","bundle":"paragraphs_type","path":"/paragraphs_type/paragraphs_type"},"path_alias--path_alias":{"entityType":"path_alias","bundle":"path_alias","path":"/path_alias/path_alias"},"search_task--search_task":{"entityType":"search_task","bundle":"search_task","path":"/search_task/search_task"},"taxonomy_term--tags":{"entityType":"taxonomy_term","bundle":"tags","path":"/taxonomy_term/tags"},"taxonomy_vocabulary--taxonomy_vocabulary":{"entityType":"taxonomy_vocabulary","bundle":"taxonomy_vocabulary","path":"/taxonomy_vocabulary/taxonomy_vocabulary"},"user--user":{"entityType":"user","bundle":"user","path":"/user/user"}},"channels":[],"publicFilesPath":"/sites/default/files/","seenHosts":[],"loggedIn":false,"learnedAt":1798157396544}', 'done', 'ended', NULL, NULL, false, 1, 1735696825, '{"open": 0, "drafts": 0, "failed": 0, "paused": 0, "waited": 4, "created": 0, "deleted": 1, "updated": 5, "entities": 10, "warnings": 0, "unchanged": 4}', 25, 34819, 1057, 'c3d8e82ccc-vm_20667_02d0_3', NULL, '-infinity', true, NULL, '2026-12-25 00:10:02.434652+00', '2026-12-25 00:10:04.721088+00', 'pull');
INSERT INTO ferry_data.pulls OVERRIDING SYSTEM VALUE VALUES (4, 'second', 2, '{"lang": [], "prune": true, "types": [], "dryRun": false, "strict": false, "overwrite": false, "uuidCount": 0, "forcePrune": false}', NULL, 'done', 'ended', NULL, NULL, false, 0, NULL, '{"open": 0, "drafts": 0, "failed": 0, "paused": 0, "waited": 1, "created": 0, "deleted": 1, "updated": 3, "entities": 9, "warnings": 0, "conflicts": 2, "unchanged": 3}', 9, 27383, 228, 'c3d8e82ccc-vm_20696_0300_4', NULL, '-infinity', true, NULL, '2026-12-25 00:10:05.715981+00', '2026-12-25 00:10:06.686259+00', 'push');
INSERT INTO ferry_data.pulls OVERRIDING SYSTEM VALUE VALUES (5, '20261225-001008-efae85', 1, '{"lang": [], "force": false, "prune": false, "types": [], "dryRun": false, "follow": [], "strict": false, "noFiles": false, "channels": [], "noFollow": [], "uuidCount": 0, "forcePrune": false}', '{"url":"http://site.invalid","apiPrefix":"/jsonapi","languages":{"":"","de":"de"},"types":{"configurable_language--configurable_language":{"entityType":"configurable_language","bundle":"configurable_language","path":"/configurable_language/configurable_language"},"contact_message--feedback":{"entityType":"contact_message","bundle":"feedback","path":"/contact_message/feedback"},"file--file":{"entityType":"file","bundle":"file","path":"/file/file"},"media--image":{"entityType":"media","bundle":"image","path":"/media/image"},"media_type--media_type":{"entityType":"media_type","bundle":"media_type","path":"/media_type/media_type"},"menu--menu":{"entityType":"menu","bundle":"menu","path":"/menu/menu"},"node--article":{"entityType":"node","bundle":"article","path":"/node/article"},"node--page":{"entityType":"node","bundle":"page","path":"/node/page"},"node_type--node_type":{"entityType":"node_type","bundle":"node_type","path":"/node_type/node_type"},"paragraph--text":{"entityType":"paragraph","bundle":"text","path":"/paragraph/text"},"paragraphs_type--paragraphs_type":{"entityType":"paragraphs_type","bundle":"paragraphs_type","path":"/paragraphs_type/paragraphs_type"},"path_alias--path_alias":{"entityType":"path_alias","bundle":"path_alias","path":"/path_alias/path_alias"},"search_task--search_task":{"entityType":"search_task","bundle":"search_task","path":"/search_task/search_task"},"taxonomy_term--tags":{"entityType":"taxonomy_term","bundle":"tags","path":"/taxonomy_term/tags"},"taxonomy_vocabulary--taxonomy_vocabulary":{"entityType":"taxonomy_vocabulary","bundle":"taxonomy_vocabulary","path":"/taxonomy_vocabulary/taxonomy_vocabulary"},"user--user":{"entityType":"user","bundle":"user","path":"/user/user"}},"channels":[],"publicFilesPath":"/sites/default/files/","seenHosts":[],"loggedIn":false,"learnedAt":1798157396544}', 'done', 'ended', NULL, NULL, false, 1, 1735700431, '{"open": 0, "drafts": 1, "failed": 0, "paused": 0, "waited": 7, "created": 3, "deleted": 0, "updated": 0, "entities": 12, "warnings": 0, "unchanged": 9}', 21, 31454, 992, 'c3d8e82ccc-vm_20726_3013_5', NULL, '-infinity', true, NULL, '2026-12-25 00:10:08.24265+00', '2026-12-25 00:10:10.064767+00', 'pull');
INSERT INTO ferry_data.pulls OVERRIDING SYSTEM VALUE VALUES (6, 'unfinished', 2, '{"lang": [], "prune": false, "types": [], "dryRun": false, "strict": false, "overwrite": false, "uuidCount": 1, "forcePrune": false}', NULL, 'running', 'breaking', NULL, NULL, false, 0, NULL, '{"open": 3, "drafts": 0, "failed": 0, "paused": 3, "waited": 3, "created": 0, "deleted": 0, "updated": 0, "entities": 3, "warnings": 0, "unchanged": 0}', 4, 24436, 64, 'c3d8e82ccc-vm_20788_ef8a_6', 'vm_20788_ef8a', '2026-12-25 00:10:17.535391+00', false, NULL, '2026-12-25 00:10:11.491701+00', NULL, 'push');
INSERT INTO ferry_data.pushes VALUES (2, '{"protocol":1,"drupal":"10.1.5","account":{"id":1,"name":"webmaster"},"languages":{"en":"","de":"de"},"defaultLangcode":"en","formats":{"basic_html":true,"full_html":true,"restricted_html":true,"plain_text":true},"imageStyles":["large","medium","thumbnail","wide"],"publicFilesUrl":"/files/","schemes":["public","private"],"entityTypes":{"user":{"writable":false,"translatable":false,"bundleKey":null,"ownerKey":null,"path":"/user/{id}","bundles":{"user":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"uid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"display_name":{"type":"string","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false}}}}},"path_alias":{"writable":false,"translatable":true,"bundleKey":null,"ownerKey":null,"path":null,"bundles":{"path_alias":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"label":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false}}}}},"contact_message":{"writable":true,"translatable":true,"bundleKey":null,"ownerKey":null,"path":null,"bundles":{"feedback":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"label":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false}}}}},"search_task":{"writable":true,"translatable":true,"bundleKey":null,"ownerKey":null,"path":null,"bundles":{"search_task":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"label":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false}}}}},"taxonomy_term":{"writable":true,"translatable":true,"bundleKey":"vid","ownerKey":null,"path":"/taxonomy/term/{id}","bundles":{"tags":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"tid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"revision_id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_created":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log_message":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"name":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"description":{"type":"text_long","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string","format":"filter_format"},"computed":[],"targetType":null,"dateOnly":false},"weight":{"type":"integer","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"taxonomy_vocabulary","dateOnly":false},"revision_user":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"parent":{"type":"entity_reference","cardinality":-1,"translatable":false,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"taxonomy_term","dateOnly":false}}}}},"file":{"writable":true,"translatable":false,"bundleKey":null,"ownerKey":"uid","path":null,"bundles":{"file":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"fid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"filename":{"type":"string","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"uri":{"type":"file_uri","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"uri"},"computed":[],"targetType":null,"dateOnly":false},"filemime":{"type":"string","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"filesize":{"type":"integer","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false}}}}},"media":{"writable":true,"translatable":true,"bundleKey":"bundle","ownerKey":"uid","path":"/media/{id}","bundles":{"image":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"mid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_created":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log_message":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"name":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"bundle":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"media_type","dateOnly":false},"revision_user":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"thumbnail":{"type":"image","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer","alt":"any","title":"any","width":"any","height":"any"},"computed":[],"targetType":"file","dateOnly":false},"field_media_image":{"type":"image","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer","alt":"any","title":"any","width":"any","height":"any"},"computed":[],"targetType":"file","dateOnly":false}}}}},"node":{"writable":true,"translatable":true,"bundleKey":"type","ownerKey":"uid","path":"/node/{id}","bundles":{"page":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"nid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_timestamp":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"title":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"promote":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"sticky":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"type":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"node_type","dateOnly":false},"revision_uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"field_related":{"type":"entity_reference","cardinality":-1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"node","dateOnly":false}}},"article":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"nid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_timestamp":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"title":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"promote":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"sticky":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"type":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"node_type","dateOnly":false},"revision_uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"field_tags":{"type":"entity_reference","cardinality":-1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"taxonomy_term","dateOnly":false},"field_files":{"type":"file","cardinality":-1,"translatable":true,"writable":true,"properties":{"target_id":"integer","display":"boolean","description":"string"},"computed":[],"targetType":"file","dateOnly":false},"field_sections":{"type":"entity_reference_revisions","cardinality":-1,"translatable":false,"writable":true,"properties":{"target_id":"integer","target_revision_id":"integer"},"computed":[],"targetType":"paragraph","dateOnly":false}}}}},"paragraph":{"writable":true,"translatable":true,"bundleKey":"type","ownerKey":null,"path":null,"bundles":{"text":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"revision_id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"parent_id":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"parent_type":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"parent_field_name":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"behavior_settings":{"type":"string_long","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"body":{"type":"text_with_summary","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string","format":"filter_format","summary":"string"},"computed":[],"targetType":null,"dateOnly":false},"type":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"paragraphs_type","dateOnly":false}}}}}},"configTypes":["menu","configurable_language","taxonomy_vocabulary","media_type","node_type","paragraphs_type"],"limits":{"requestBytes":16777216,"chunkBytes":8388608,"fileBytes":1073741824,"saves":100,"lookups":500,"parts":2000}}', '[]', DEFAULT, DEFAULT);
INSERT INTO ferry_data.pushes VALUES (4, '{"protocol":1,"drupal":"10.1.5","account":{"id":1,"name":"webmaster"},"languages":{"en":"","de":"de"},"defaultLangcode":"en","formats":{"basic_html":true,"full_html":true,"restricted_html":true,"plain_text":true},"imageStyles":["large","medium","thumbnail","wide"],"publicFilesUrl":"/files/","schemes":["public","private"],"entityTypes":{"user":{"writable":false,"translatable":false,"bundleKey":null,"ownerKey":null,"path":"/user/{id}","bundles":{"user":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"uid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"display_name":{"type":"string","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false}}}}},"path_alias":{"writable":false,"translatable":true,"bundleKey":null,"ownerKey":null,"path":null,"bundles":{"path_alias":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"label":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false}}}}},"contact_message":{"writable":true,"translatable":true,"bundleKey":null,"ownerKey":null,"path":null,"bundles":{"feedback":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"label":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false}}}}},"search_task":{"writable":true,"translatable":true,"bundleKey":null,"ownerKey":null,"path":null,"bundles":{"search_task":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"label":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false}}}}},"taxonomy_term":{"writable":true,"translatable":true,"bundleKey":"vid","ownerKey":null,"path":"/taxonomy/term/{id}","bundles":{"tags":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"tid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"revision_id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_created":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log_message":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"name":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"description":{"type":"text_long","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string","format":"filter_format"},"computed":[],"targetType":null,"dateOnly":false},"weight":{"type":"integer","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"taxonomy_vocabulary","dateOnly":false},"revision_user":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"parent":{"type":"entity_reference","cardinality":-1,"translatable":false,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"taxonomy_term","dateOnly":false}}}}},"file":{"writable":true,"translatable":false,"bundleKey":null,"ownerKey":"uid","path":null,"bundles":{"file":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"fid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"filename":{"type":"string","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"uri":{"type":"file_uri","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"uri"},"computed":[],"targetType":null,"dateOnly":false},"filemime":{"type":"string","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"filesize":{"type":"integer","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false}}}}},"media":{"writable":true,"translatable":true,"bundleKey":"bundle","ownerKey":"uid","path":"/media/{id}","bundles":{"image":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"mid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_created":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log_message":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"name":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"bundle":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"media_type","dateOnly":false},"revision_user":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"thumbnail":{"type":"image","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer","alt":"any","title":"any","width":"any","height":"any"},"computed":[],"targetType":"file","dateOnly":false},"field_media_image":{"type":"image","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer","alt":"any","title":"any","width":"any","height":"any"},"computed":[],"targetType":"file","dateOnly":false}}}}},"node":{"writable":true,"translatable":true,"bundleKey":"type","ownerKey":"uid","path":"/node/{id}","bundles":{"page":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"nid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_timestamp":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"title":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"promote":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"sticky":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"type":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"node_type","dateOnly":false},"revision_uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"field_related":{"type":"entity_reference","cardinality":-1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"node","dateOnly":false}}},"article":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"nid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_timestamp":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"title":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"promote":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"sticky":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"type":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"node_type","dateOnly":false},"revision_uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"field_tags":{"type":"entity_reference","cardinality":-1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"taxonomy_term","dateOnly":false},"field_files":{"type":"file","cardinality":-1,"translatable":true,"writable":true,"properties":{"target_id":"integer","display":"boolean","description":"string"},"computed":[],"targetType":"file","dateOnly":false},"field_sections":{"type":"entity_reference_revisions","cardinality":-1,"translatable":false,"writable":true,"properties":{"target_id":"integer","target_revision_id":"integer"},"computed":[],"targetType":"paragraph","dateOnly":false}}}}},"paragraph":{"writable":true,"translatable":true,"bundleKey":"type","ownerKey":null,"path":null,"bundles":{"text":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"revision_id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"parent_id":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"parent_type":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"parent_field_name":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"behavior_settings":{"type":"string_long","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"body":{"type":"text_with_summary","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string","format":"filter_format","summary":"string"},"computed":[],"targetType":null,"dateOnly":false},"type":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"paragraphs_type","dateOnly":false}}}}}},"configTypes":["menu","configurable_language","taxonomy_vocabulary","media_type","node_type","paragraphs_type"],"limits":{"requestBytes":16777216,"chunkBytes":8388608,"fileBytes":1073741824,"saves":100,"lookups":500,"parts":2000}}', '[]', DEFAULT, DEFAULT);
INSERT INTO ferry_data.pushes VALUES (6, '{"protocol":1,"drupal":"10.1.5","account":{"id":1,"name":"webmaster"},"languages":{"en":"","de":"de"},"defaultLangcode":"en","formats":{"basic_html":true,"full_html":true,"restricted_html":true,"plain_text":true},"imageStyles":["large","medium","thumbnail","wide"],"publicFilesUrl":"/files/","schemes":["public","private"],"entityTypes":{"user":{"writable":false,"translatable":false,"bundleKey":null,"ownerKey":null,"path":"/user/{id}","bundles":{"user":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"uid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"display_name":{"type":"string","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false}}}}},"path_alias":{"writable":false,"translatable":true,"bundleKey":null,"ownerKey":null,"path":null,"bundles":{"path_alias":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"label":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false}}}}},"contact_message":{"writable":true,"translatable":true,"bundleKey":null,"ownerKey":null,"path":null,"bundles":{"feedback":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"label":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false}}}}},"search_task":{"writable":true,"translatable":true,"bundleKey":null,"ownerKey":null,"path":null,"bundles":{"search_task":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"label":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false}}}}},"taxonomy_term":{"writable":true,"translatable":true,"bundleKey":"vid","ownerKey":null,"path":"/taxonomy/term/{id}","bundles":{"tags":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"tid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"revision_id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_created":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log_message":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"name":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"description":{"type":"text_long","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string","format":"filter_format"},"computed":[],"targetType":null,"dateOnly":false},"weight":{"type":"integer","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"taxonomy_vocabulary","dateOnly":false},"revision_user":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"parent":{"type":"entity_reference","cardinality":-1,"translatable":false,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"taxonomy_term","dateOnly":false}}}}},"file":{"writable":true,"translatable":false,"bundleKey":null,"ownerKey":"uid","path":null,"bundles":{"file":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"fid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"filename":{"type":"string","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"uri":{"type":"file_uri","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"uri"},"computed":[],"targetType":null,"dateOnly":false},"filemime":{"type":"string","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"filesize":{"type":"integer","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":false,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false}}}}},"media":{"writable":true,"translatable":true,"bundleKey":"bundle","ownerKey":"uid","path":"/media/{id}","bundles":{"image":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"mid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_created":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log_message":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"name":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"bundle":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"media_type","dateOnly":false},"revision_user":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"thumbnail":{"type":"image","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer","alt":"any","title":"any","width":"any","height":"any"},"computed":[],"targetType":"file","dateOnly":false},"field_media_image":{"type":"image","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer","alt":"any","title":"any","width":"any","height":"any"},"computed":[],"targetType":"file","dateOnly":false}}}}},"node":{"writable":true,"translatable":true,"bundleKey":"type","ownerKey":"uid","path":"/node/{id}","bundles":{"page":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"nid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_timestamp":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"title":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"promote":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"sticky":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"type":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"node_type","dateOnly":false},"revision_uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"field_related":{"type":"entity_reference","cardinality":-1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"node","dateOnly":false}}},"article":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"nid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"vid":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"revision_timestamp":{"type":"created","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"revision_log":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"title":{"type":"string","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"changed":{"type":"changed","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"promote":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"sticky":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"path":{"type":"path","cardinality":1,"translatable":true,"writable":true,"properties":{"alias":"string","langcode":"string"},"computed":[],"targetType":null,"dateOnly":false},"type":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"node_type","dateOnly":false},"revision_uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":false,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"uid":{"type":"entity_reference","cardinality":1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"user","dateOnly":false},"field_tags":{"type":"entity_reference","cardinality":-1,"translatable":true,"writable":true,"properties":{"target_id":"integer"},"computed":[],"targetType":"taxonomy_term","dateOnly":false},"field_files":{"type":"file","cardinality":-1,"translatable":true,"writable":true,"properties":{"target_id":"integer","display":"boolean","description":"string"},"computed":[],"targetType":"file","dateOnly":false},"field_sections":{"type":"entity_reference_revisions","cardinality":-1,"translatable":false,"writable":true,"properties":{"target_id":"integer","target_revision_id":"integer"},"computed":[],"targetType":"paragraph","dateOnly":false}}}}},"paragraph":{"writable":true,"translatable":true,"bundleKey":"type","ownerKey":null,"path":null,"bundles":{"text":{"moderationStates":null,"fields":{"uuid":{"type":"uuid","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"revision_id":{"type":"integer","cardinality":1,"translatable":false,"writable":false,"properties":{"value":"integer"},"computed":[],"targetType":null,"dateOnly":false},"langcode":{"type":"language","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"status":{"type":"boolean","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"created":{"type":"created","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"timestamp"},"computed":[],"targetType":null,"dateOnly":false},"parent_id":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"parent_type":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"parent_field_name":{"type":"string","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"behavior_settings":{"type":"string_long","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string"},"computed":[],"targetType":null,"dateOnly":false},"default_langcode":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"revision_translation_affected":{"type":"boolean","cardinality":1,"translatable":true,"writable":false,"properties":{"value":"boolean"},"computed":[],"targetType":null,"dateOnly":false},"body":{"type":"text_with_summary","cardinality":1,"translatable":true,"writable":true,"properties":{"value":"string","format":"filter_format","summary":"string"},"computed":[],"targetType":null,"dateOnly":false},"type":{"type":"entity_reference","cardinality":1,"translatable":false,"writable":false,"properties":{"target_id":"string"},"computed":[],"targetType":"paragraphs_type","dateOnly":false}}}}}},"configTypes":["menu","configurable_language","taxonomy_vocabulary","media_type","node_type","paragraphs_type"],"limits":{"requestBytes":16777216,"chunkBytes":8388608,"fileBytes":1073741824,"saves":100,"lookups":500,"parts":2000}}', '[]', DEFAULT, DEFAULT);
INSERT INTO ferry_data.refs VALUES (3, NULL, 1, 0, 0, false, true, 'en', 'vid', 'relationship', 'not_followed', '5d44b2de-7ccf-455f-a8b4-16bf950de0bd', NULL, '{"drupal_internal__target_id":"tags"}', NULL);
INSERT INTO ferry_data.refs VALUES (3, NULL, 1, 1, 0, false, false, 'en', 'revision_user', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (6, NULL, 1, 0, 0, false, true, 'en', 'node_type', 'relationship', 'not_followed', 'ff9b293c-e45c-48f3-b5e9-19c287382abb', NULL, '{"drupal_internal__target_id":"page"}', NULL);
INSERT INTO ferry_data.refs VALUES (6, NULL, 1, 1, 0, false, false, 'en', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (6, NULL, 1, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (8, NULL, 1, 0, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (9, 2, 1, 0, 0, false, true, 'en', 'bundle', 'relationship', 'resolved', 'e02fef7e-bd4d-483f-9045-cc825cbc63d5', NULL, '{"drupal_internal__target_id":"image"}', NULL);
INSERT INTO ferry_data.refs VALUES (9, NULL, 1, 1, 0, false, false, 'en', 'revision_user', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (9, NULL, 1, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (9, 7, 1, 3, 0, false, false, 'en', 'thumbnail', 'relationship', 'resolved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', NULL, '{"alt":"The quay","title":null,"width":96,"height":64,"drupal_internal__target_id":1}', 'file');
INSERT INTO ferry_data.refs VALUES (9, 7, 1, 4, 0, false, false, 'en', 'field_media_image', 'relationship', 'resolved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', NULL, '{"alt":"The quay","title":null,"width":96,"height":64,"drupal_internal__target_id":1}', 'file');
INSERT INTO ferry_data.refs VALUES (10, 1, 2, 0, 0, false, true, 'en', 'paragraph_type', 'relationship', 'resolved', '824c5397-a25b-4495-a215-c3405e11bd8b', NULL, '{"drupal_internal__target_id":"text"}', NULL);
INSERT INTO ferry_data.refs VALUES (10, 9, 2, 1, 0, false, false, 'en', 'body', 'embed', 'resolved', '9766ccae-a692-44e9-8e1b-70655de13d84', NULL, '{"tag":"drupal-media"}', 'media');
INSERT INTO ferry_data.refs VALUES (4, NULL, 2, 0, 0, false, true, 'en', 'node_type', 'relationship', 'not_followed', 'ff9b293c-e45c-48f3-b5e9-19c287382abb', NULL, '{"drupal_internal__target_id":"page"}', NULL);
INSERT INTO ferry_data.refs VALUES (4, NULL, 2, 1, 0, false, false, 'en', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (4, NULL, 2, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (5, NULL, 2, 0, 0, false, true, 'en', 'node_type', 'relationship', 'not_followed', 'ff9b293c-e45c-48f3-b5e9-19c287382abb', NULL, '{"drupal_internal__target_id":"page"}', NULL);
INSERT INTO ferry_data.refs VALUES (5, NULL, 2, 1, 0, false, false, 'en', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (5, NULL, 2, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (11, NULL, 2, 0, 0, false, true, 'en', 'node_type', 'relationship', 'not_followed', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', NULL, '{"drupal_internal__target_id":"article"}', NULL);
INSERT INTO ferry_data.refs VALUES (11, NULL, 2, 1, 0, false, false, 'en', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (11, NULL, 2, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (11, 3, 2, 3, 0, false, false, 'en', 'field_tags', 'relationship', 'resolved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', NULL, '{"drupal_internal__target_id":1}', 'taxonomy_term');
INSERT INTO ferry_data.refs VALUES (11, 10, 2, 4, 0, true, false, 'en', 'field_sections', 'relationship', 'resolved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', NULL, '{"target_revision_id":2,"drupal_internal__target_id":1}', 'paragraph');
INSERT INTO ferry_data.refs VALUES (11, NULL, 2, 0, 0, false, true, 'de', 'node_type', 'relationship', 'not_followed', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', NULL, '{"drupal_internal__target_id":"article"}', NULL);
INSERT INTO ferry_data.refs VALUES (11, NULL, 2, 1, 0, false, false, 'de', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (11, NULL, 2, 2, 0, false, false, 'de', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (11, 3, 2, 3, 0, false, false, 'de', 'field_tags', 'relationship', 'resolved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', NULL, '{"drupal_internal__target_id":1}', 'taxonomy_term');
INSERT INTO ferry_data.refs VALUES (11, 10, 2, 4, 0, true, false, 'de', 'field_sections', 'relationship', 'resolved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', NULL, '{"target_revision_id":2,"drupal_internal__target_id":1}', 'paragraph');
INSERT INTO ferry_data.refs VALUES (7, NULL, 2, 0, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (13, NULL, 1, 0, 0, false, true, 'en', 'node_type', 'relationship', 'not_followed', 'ff9b293c-e45c-48f3-b5e9-19c287382abb', NULL, '{"drupal_internal__target_id":"page"}', NULL);
INSERT INTO ferry_data.refs VALUES (13, NULL, 1, 1, 0, false, false, 'en', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (13, NULL, 1, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (13, 12, 1, 3, 0, false, false, 'en', 'field_related', 'relationship', 'resolved', '23806a31-ac65-4585-b998-49ebab48acb2', NULL, '{"drupal_internal__target_id":5}', 'node');
INSERT INTO ferry_data.refs VALUES (14, NULL, 1, 0, 0, false, true, 'en', 'node_type', 'relationship', 'not_followed', 'ff9b293c-e45c-48f3-b5e9-19c287382abb', NULL, '{"drupal_internal__target_id":"page"}', NULL);
INSERT INTO ferry_data.refs VALUES (14, NULL, 1, 1, 0, false, false, 'en', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (14, NULL, 1, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (14, 13, 1, 3, 0, false, false, 'en', 'field_related', 'relationship', 'resolved', '9c9cd426-1082-4102-b334-12bf7cb2fcaf', NULL, '{"drupal_internal__target_id":7}', 'node');
INSERT INTO ferry_data.refs VALUES (12, NULL, 1, 0, 0, false, true, 'en', 'node_type', 'relationship', 'not_followed', 'ff9b293c-e45c-48f3-b5e9-19c287382abb', NULL, '{"drupal_internal__target_id":"page"}', NULL);
INSERT INTO ferry_data.refs VALUES (12, NULL, 1, 1, 0, false, false, 'en', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (12, NULL, 1, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}', 'user');
INSERT INTO ferry_data.refs VALUES (12, 14, 1, 3, 0, false, false, 'en', 'field_related', 'relationship', 'resolved', '37e34b89-462a-4cb2-8328-10877548e984', NULL, '{"drupal_internal__target_id":6}', 'node');
INSERT INTO ferry_data.remotes OVERRIDING SYSTEM VALUE VALUES (2, 'copy', 'http://copy.invalid', '{"auth": {"kind": "basic", "user": "ferry", "password": {"env": "DESTINATION_PASSWORD"}}, "hosts": [], "follow": [], "policy": "update", "onPrune": "delete", "retries": 8, "noFollow": [], "fileHosts": [], "languages": [], "typeNames": {}, "concurrency": 4, "timeoutSeconds": 120, "disabledProcessors": []}', NULL, '{}', false, DEFAULT, true);
INSERT INTO ferry_data.remotes OVERRIDING SYSTEM VALUE VALUES (1, 'site', 'http://site.invalid', '{"hosts": [], "follow": [], "policy": "update", "retries": 8, "noFollow": [], "fileHosts": [], "languages": ["de"], "typeNames": {}, "concurrency": 4, "keepRevisions": 1, "timeoutSeconds": 120, "disabledProcessors": []}', '{"url":"http://site.invalid","apiPrefix":"/jsonapi","languages":{"":"","de":"de"},"types":{"configurable_language--configurable_language":{"entityType":"configurable_language","bundle":"configurable_language","path":"/configurable_language/configurable_language"},"contact_message--feedback":{"entityType":"contact_message","bundle":"feedback","path":"/contact_message/feedback"},"file--file":{"entityType":"file","bundle":"file","path":"/file/file"},"media--image":{"entityType":"media","bundle":"image","path":"/media/image"},"media_type--media_type":{"entityType":"media_type","bundle":"media_type","path":"/media_type/media_type"},"menu--menu":{"entityType":"menu","bundle":"menu","path":"/menu/menu"},"node--article":{"entityType":"node","bundle":"article","path":"/node/article"},"node--page":{"entityType":"node","bundle":"page","path":"/node/page"},"node_type--node_type":{"entityType":"node_type","bundle":"node_type","path":"/node_type/node_type"},"paragraph--text":{"entityType":"paragraph","bundle":"text","path":"/paragraph/text"},"paragraphs_type--paragraphs_type":{"entityType":"paragraphs_type","bundle":"paragraphs_type","path":"/paragraphs_type/paragraphs_type"},"path_alias--path_alias":{"entityType":"path_alias","bundle":"path_alias","path":"/path_alias/path_alias"},"search_task--search_task":{"entityType":"search_task","bundle":"search_task","path":"/search_task/search_task"},"taxonomy_term--tags":{"entityType":"taxonomy_term","bundle":"tags","path":"/taxonomy_term/tags"},"taxonomy_vocabulary--taxonomy_vocabulary":{"entityType":"taxonomy_vocabulary","bundle":"taxonomy_vocabulary","path":"/taxonomy_vocabulary/taxonomy_vocabulary"},"user--user":{"entityType":"user","bundle":"user","path":"/user/user"}},"channels":[],"publicFilesPath":"/sites/default/files/","seenHosts":[],"loggedIn":false,"learnedAt":1798157396544}', '{"node--page": {"scouted": true, "includes": [], "partTypes": []}, "user--user": {"includes": [], "partTypes": [], "unstamped": true}, "node--article": {"scouted": true, "includes": ["field_sections"], "partTypes": ["paragraph--text"]}, "node_type--node_type": {"config": true, "includes": [], "partTypes": [], "filterable": true}, "media_type--media_type": {"includes": [], "partTypes": [], "unstamped": true}, "paragraphs_type--paragraphs_type": {"includes": [], "partTypes": [], "unstamped": true}, "taxonomy_vocabulary--taxonomy_vocabulary": {"config": true, "includes": [], "partTypes": []}}', false, DEFAULT, false);
INSERT INTO ferry_data.revisions VALUES (1, 1, 1, '2026-12-25 00:09:57.570828+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (2, 1, 1, '2026-12-25 00:09:57.736287+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (3, 1, 1, '2026-12-25 00:09:57.763857+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (6, 1, 1, '2026-12-25 00:09:57.784621+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (9, 1, 1, '2026-12-25 00:09:57.957664+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (10, 2, 3, '2026-12-25 00:10:03.479514+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (4, 2, 3, '2026-12-25 00:10:03.650565+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (5, 2, 3, '2026-12-25 00:10:03.650565+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (11, 2, 3, '2026-12-25 00:10:03.865235+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (7, 2, 3, '2026-12-25 00:10:03.916913+00', '157ad6007904fa2effb83f0ec50485a1d349d8c05ffad12289f58f867802228b', 18, '["public://photos/quay.txt",18,1735693223]');
INSERT INTO ferry_data.revisions VALUES (12, 1, 5, '2026-12-25 00:10:09.501961+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (13, 1, 5, '2026-12-25 00:10:09.52595+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (14, 1, 5, '2026-12-25 00:10:09.553822+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (8, 1, 1, '2026-12-25 00:09:57.941936+00', NULL, NULL, NULL);
INSERT INTO ferry_data.shards VALUES (0, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (1, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (2, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (3, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (4, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (5, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (6, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (7, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (8, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (9, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (10, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (11, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (12, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (13, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (14, NULL, '-infinity');
INSERT INTO ferry_data.shards VALUES (15, NULL, '-infinity');
INSERT INTO ferry_data.slots VALUES (2, 2, NULL, '-infinity', NULL);
INSERT INTO ferry_data.slots VALUES (2, 3, NULL, '-infinity', NULL);
INSERT INTO ferry_data.slots VALUES (1, 0, 'vm_20726_3013', '2026-12-25 00:10:09.965585+00', NULL);
INSERT INTO ferry_data.slots VALUES (1, 1, 'vm_20726_3013', '2026-12-25 00:10:09.965585+00', NULL);
INSERT INTO ferry_data.slots VALUES (1, 2, 'vm_20726_3013', '2026-12-25 00:10:09.965585+00', NULL);
INSERT INTO ferry_data.slots VALUES (1, 3, 'vm_20726_3013', '2026-12-25 00:10:09.965585+00', NULL);
INSERT INTO ferry_data.slots VALUES (2, 0, 'vm_20788_ef8a', '2026-12-25 00:10:11.917726+00', NULL);
INSERT INTO ferry_data.slots VALUES (2, 1, 'vm_20788_ef8a', '2026-12-25 00:10:17.916684+00', NULL);
INSERT INTO ferry_data.store VALUES ('c3d8e82ccc');
INSERT INTO ferry_data.translations VALUES (1, 1, 'und', 'text', '{"label":"text"}', '{}');
INSERT INTO ferry_data.translations VALUES (2, 1, 'und', 'image', '{"label":"image"}', '{}');
INSERT INTO ferry_data.translations VALUES (3, 1, 'en', 'Boats', '{"drupal_internal__tid":1,"drupal_internal__revision_id":1,"langcode":"en","revision_created":"2025-01-01T00:00:05+00:00","revision_log_message":null,"status":true,"name":"Boats","description":null,"weight":0,"changed":"2025-01-01T00:00:05+00:00","default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"vid":{"type":"taxonomy_vocabulary--taxonomy_vocabulary","id":"5d44b2de-7ccf-455f-a8b4-16bf950de0bd","meta":{"drupal_internal__target_id":"tags"}},"revision_user":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"parent":[{"type":"taxonomy_term--tags","id":"virtual","meta":{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#virtual","meta":{"about":"What the ''virtual'' identifier means."}}}}}]}');
INSERT INTO ferry_data.translations VALUES (6, 1, 'en', 'Pruned', '{"drupal_internal__nid":3,"drupal_internal__vid":3,"langcode":"en","revision_timestamp":"2025-01-01T00:00:13+00:00","revision_log":null,"status":true,"title":"Pruned","created":"2025-01-01T00:00:13+00:00","changed":"2025-01-01T00:00:13+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[]}');
INSERT INTO ferry_data.translations VALUES (8, 1, 'en', 'timetable.txt', '{"drupal_internal__fid":2,"langcode":"en","filename":"timetable.txt","uri":{"value":"public://timetable.txt","url":"/sites/default/files/timetable.txt"},"filemime":"text/plain","filesize":11,"status":true,"created":"2025-01-01T00:00:09+00:00","changed":"2025-01-01T00:00:09+00:00"}', '{"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}}}');
INSERT INTO ferry_data.translations VALUES (9, 1, 'en', 'image 1', '{"drupal_internal__mid":1,"drupal_internal__vid":1,"langcode":"en","revision_created":"2025-01-01T00:00:08+00:00","revision_log_message":null,"status":true,"name":"image 1","created":"2025-01-01T00:00:08+00:00","changed":"2025-01-01T00:00:08+00:00","default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"bundle":{"type":"media_type--media_type","id":"e02fef7e-bd4d-483f-9045-cc825cbc63d5","meta":{"drupal_internal__target_id":"image"}},"revision_user":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"thumbnail":{"type":"file--file","id":"e7a03862-bdf6-4be1-be0b-df5743d645cd","meta":{"alt":"The quay","title":null,"width":96,"height":64,"drupal_internal__target_id":1}},"field_media_image":{"type":"file--file","id":"e7a03862-bdf6-4be1-be0b-df5743d645cd","meta":{"alt":"The quay","title":null,"width":96,"height":64,"drupal_internal__target_id":1}}}');
INSERT INTO ferry_data.translations VALUES (10, 2, 'en', NULL, '{"drupal_internal__id":1,"drupal_internal__revision_id":2,"langcode":"en","status":true,"created":"2025-01-01T00:00:17+00:00","parent_id":"4","parent_type":"node","parent_field_name":"field_sections","behavior_settings":[],"default_langcode":true,"revision_translation_affected":true,"body":{"value":"<p>At night</p><drupal-media data-entity-type=\"media\" data-entity-uuid=\"9766ccae-a692-44e9-8e1b-70655de13d84\"></drupal-media>","format":"full_html","processed":"<p>At night</p><drupal-media data-entity-type=\"media\" data-entity-uuid=\"9766ccae-a692-44e9-8e1b-70655de13d84\"></drupal-media>","summary":null}}', '{"paragraph_type":{"type":"paragraphs_type--paragraphs_type","id":"824c5397-a25b-4495-a215-c3405e11bd8b","meta":{"drupal_internal__target_id":"text"}}}');
INSERT INTO ferry_data.translations VALUES (4, 2, 'en', 'Edited on the source', '{"drupal_internal__nid":1,"drupal_internal__vid":9,"langcode":"en","revision_timestamp":"2025-01-01T01:00:24+00:00","revision_log":null,"status":true,"title":"Edited on the source","created":"2025-01-01T00:00:11+00:00","changed":"2025-01-01T01:00:24+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[]}');
INSERT INTO ferry_data.translations VALUES (5, 2, 'en', 'Edited on the source', '{"drupal_internal__nid":2,"drupal_internal__vid":10,"langcode":"en","revision_timestamp":"2025-01-01T01:00:25+00:00","revision_log":null,"status":true,"title":"Edited on the source","created":"2025-01-01T00:00:12+00:00","changed":"2025-01-01T01:00:25+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[]}');
INSERT INTO ferry_data.translations VALUES (11, 2, 'en', 'Ferries and their ''times''', '{"drupal_internal__nid":4,"drupal_internal__vid":8,"langcode":"en","revision_timestamp":"2025-01-01T01:00:22+00:00","revision_log":null,"status":true,"title":"Ferries and their ''times''","created":"2025-01-01T00:00:15+00:00","changed":"2025-01-01T01:00:22+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":"/times","pid":4,"langcode":"en"}}', '{"node_type":{"type":"node_type--node_type","id":"e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370","meta":{"drupal_internal__target_id":"article"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_tags":[{"type":"taxonomy_term--tags","id":"ce7427cb-c306-404a-8923-dccf2f07e5d6","meta":{"drupal_internal__target_id":1}}],"field_files":[],"field_sections":[{"type":"paragraph--text","id":"ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea","meta":{"target_revision_id":2,"drupal_internal__target_id":1}}]}');
INSERT INTO ferry_data.translations VALUES (11, 2, 'de', 'Fähren', '{"drupal_internal__nid":4,"drupal_internal__vid":8,"langcode":"de","revision_timestamp":"2025-01-01T01:00:22+00:00","revision_log":null,"status":true,"title":"Fähren","created":"2025-01-01T00:00:15+00:00","changed":"2025-01-01T01:00:22+00:00","promote":false,"sticky":false,"default_langcode":false,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"de"}}', '{"node_type":{"type":"node_type--node_type","id":"e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370","meta":{"drupal_internal__target_id":"article"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_tags":[{"type":"taxonomy_term--tags","id":"ce7427cb-c306-404a-8923-dccf2f07e5d6","meta":{"drupal_internal__target_id":1}}],"field_files":[],"field_sections":[{"type":"paragraph--text","id":"ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea","meta":{"target_revision_id":2,"drupal_internal__target_id":1}}]}');
INSERT INTO ferry_data.translations VALUES (7, 2, 'en', 'quay.txt', '{"drupal_internal__fid":1,"langcode":"en","filename":"quay.txt","uri":{"value":"public://photos/quay.txt","url":"/sites/default/files/photos/quay.txt"},"filemime":"text/plain","filesize":18,"status":true,"created":"2025-01-01T00:00:06+00:00","changed":"2025-01-01T01:00:23+00:00"}', '{"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}}}');
INSERT INTO ferry_data.translations VALUES (12, 1, 'en', 'North', '{"drupal_internal__nid":5,"drupal_internal__vid":14,"langcode":"en","revision_timestamp":"2025-01-01T02:00:29+00:00","revision_log":null,"status":true,"title":"North","created":"2025-01-01T02:00:26+00:00","changed":"2025-01-01T02:00:29+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[{"type":"node--page","id":"37e34b89-462a-4cb2-8328-10877548e984","meta":{"drupal_internal__target_id":6}}]}');
INSERT INTO ferry_data.translations VALUES (13, 1, 'en', 'West', '{"drupal_internal__nid":7,"drupal_internal__vid":16,"langcode":"en","revision_timestamp":"2025-01-01T02:00:31+00:00","revision_log":null,"status":true,"title":"West","created":"2025-01-01T02:00:28+00:00","changed":"2025-01-01T02:00:31+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[{"type":"node--page","id":"23806a31-ac65-4585-b998-49ebab48acb2","meta":{"drupal_internal__target_id":5}}]}');
INSERT INTO ferry_data.translations VALUES (14, 1, 'en', 'East', '{"drupal_internal__nid":6,"drupal_internal__vid":15,"langcode":"en","revision_timestamp":"2025-01-01T02:00:30+00:00","revision_log":null,"status":true,"title":"East","created":"2025-01-01T02:00:27+00:00","changed":"2025-01-01T02:00:30+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[{"type":"node--page","id":"9c9cd426-1082-4102-b334-12bf7cb2fcaf","meta":{"drupal_internal__target_id":7}}]}');
INSERT INTO ferry_data.usage_index VALUES ('d2197a39fe07430cd5c47d3341f2f6ea725617986933e1251dcd551f39dfb5f7', false, false, NULL);
INSERT INTO ferry_data.usages VALUES (11, 3, false, 'en', 'node--article', '{2}');
INSERT INTO ferry_data.usages VALUES (11, 9, false, 'en', 'node--article', '{2}');
INSERT INTO ferry_data.usages VALUES (11, 7, false, 'en', 'node--article', '{2}');
INSERT INTO ferry_data.usages VALUES (11, 3, false, 'de', 'node--article', '{2}');
INSERT INTO ferry_data.usages VALUES (11, 9, false, 'de', 'node--article', '{2}');
INSERT INTO ferry_data.usages VALUES (11, 7, false, 'de', 'node--article', '{2}');
INSERT INTO ferry_data.usages VALUES (13, 12, false, 'en', 'node--page', '{1}');
INSERT INTO ferry_data.usages VALUES (14, 13, false, 'en', 'node--page', '{1}');
INSERT INTO ferry_data.usages VALUES (12, 14, false, 'en', 'node--page', '{1}');
INSERT INTO ferry_data.user_names VALUES ('610ca6c7-f8f0-4d71-82cf-29e3a1099747', 'webmaster', '2026-12-25 00:10:00.691281+00');
SELECT pg_catalog.setval('ferry_data.actors_id_seq', 76, true);
SELECT pg_catalog.setval('ferry_data.announcements_id_seq', 5, true);
SELECT pg_catalog.setval('ferry_data.audit_findings_id_seq', 1, false);
SELECT pg_catalog.setval('ferry_data.audit_links_id_seq', 1, false);
SELECT pg_catalog.setval('ferry_data.changes_id_seq', 18, true);
SELECT pg_catalog.setval('ferry_data.entities_id_seq', 14, true);
SELECT pg_catalog.setval('ferry_data.listings_id_seq', 24, true);
SELECT pg_catalog.setval('ferry_data.notes_id_seq', 1, false);
SELECT pg_catalog.setval('ferry_data.pulls_id_seq', 6, true);
SELECT pg_catalog.setval('ferry_data.remotes_id_seq', 2, true);
ALTER TABLE ONLY ferry_data.actors
    ADD CONSTRAINT actors_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.actors
    ADD CONSTRAINT actors_uuid_pull_id_key UNIQUE (uuid, pull_id);
ALTER TABLE ONLY ferry_data.announcements
    ADD CONSTRAINT announcements_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.audit_answers
    ADD CONSTRAINT audit_answers_pkey PRIMARY KEY (pull_id, hash);
ALTER TABLE ONLY ferry_data.audit_entities
    ADD CONSTRAINT audit_entities_pkey PRIMARY KEY (pull_id, uuid);
ALTER TABLE ONLY ferry_data.audit_findings
    ADD CONSTRAINT audit_findings_pkey PRIMARY KEY (pull_id, list, id);
ALTER TABLE ONLY ferry_data.audit_links
    ADD CONSTRAINT audit_links_pkey PRIMARY KEY (pull_id, id);
ALTER TABLE ONLY ferry_data.audits
    ADD CONSTRAINT audits_pkey PRIMARY KEY (pull_id);
ALTER TABLE ONLY ferry_data.changes
    ADD CONSTRAINT changes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.channel_members
    ADD CONSTRAINT channel_members_pkey PRIMARY KEY (remote_id, channel, uuid);
ALTER TABLE ONLY ferry_data.conflicts
    ADD CONSTRAINT conflicts_pkey PRIMARY KEY (remote_id, uuid);
ALTER TABLE ONLY ferry_data.content_shapes
    ADD CONSTRAINT content_shapes_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY ferry_data.content_views
    ADD CONSTRAINT content_views_name_key UNIQUE (name);
ALTER TABLE ONLY ferry_data.content_views
    ADD CONSTRAINT content_views_pkey PRIMARY KEY (type);
ALTER TABLE ONLY ferry_data.content_warnings
    ADD CONSTRAINT content_warnings_pkey PRIMARY KEY (message);
ALTER TABLE ONLY ferry_data.coverage
    ADD CONSTRAINT coverage_pkey PRIMARY KEY (remote_id);
ALTER TABLE ONLY ferry_data.destination_policies
    ADD CONSTRAINT destination_policies_pkey PRIMARY KEY (remote_id, uuid);
ALTER TABLE ONLY ferry_data.documents
    ADD CONSTRAINT documents_pkey PRIMARY KEY (pull_id, uuid, language);
ALTER TABLE ONLY ferry_data.edges
    ADD CONSTRAINT edges_pkey PRIMARY KEY (actor_id, target_id);
ALTER TABLE ONLY ferry_data.entities
    ADD CONSTRAINT entities_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.entities
    ADD CONSTRAINT entities_uuid_key UNIQUE (uuid);
ALTER TABLE ONLY ferry_data.file_scans
    ADD CONSTRAINT file_scans_pkey PRIMARY KEY (entity_id);
ALTER TABLE ONLY ferry_data.file_usages
    ADD CONSTRAINT file_usages_pkey PRIMARY KEY (entity_id, file_id);
ALTER TABLE ONLY ferry_data.hostless_parts
    ADD CONSTRAINT hostless_parts_pkey PRIMARY KEY (entity_id);
ALTER TABLE ONLY ferry_data.language_twins
    ADD CONSTRAINT language_twins_pkey PRIMARY KEY (remote_id, twin_id);
ALTER TABLE ONLY ferry_data.listings
    ADD CONSTRAINT listings_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY ferry_data.names
    ADD CONSTRAINT names_pkey PRIMARY KEY (pull_id, key);
ALTER TABLE ONLY ferry_data.notes
    ADD CONSTRAINT notes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.own_file_usages
    ADD CONSTRAINT own_file_usages_pkey PRIMARY KEY (file_id, owner, type, id);
ALTER TABLE ONLY ferry_data.placements
    ADD CONSTRAINT placements_pkey PRIMARY KEY (pull_id, key);
ALTER TABLE ONLY ferry_data.policies
    ADD CONSTRAINT policies_pkey PRIMARY KEY (uuid);
ALTER TABLE ONLY ferry_data.pulls
    ADD CONSTRAINT pulls_name_key UNIQUE (name);
ALTER TABLE ONLY ferry_data.pulls
    ADD CONSTRAINT pulls_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.pushes
    ADD CONSTRAINT pushes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.refs
    ADD CONSTRAINT refs_pkey PRIMARY KEY (entity_id, revision, langcode, "position");
ALTER TABLE ONLY ferry_data.released_bodies
    ADD CONSTRAINT released_bodies_pkey PRIMARY KEY (sha256);
ALTER TABLE ONLY ferry_data.remotes
    ADD CONSTRAINT remotes_name_key UNIQUE (name);
ALTER TABLE ONLY ferry_data.remotes
    ADD CONSTRAINT remotes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.revisions
    ADD CONSTRAINT revisions_pkey PRIMARY KEY (entity_id, revision);
ALTER TABLE ONLY ferry_data.schedules
    ADD CONSTRAINT schedules_pkey PRIMARY KEY (remote_id);
ALTER TABLE ONLY ferry_data.services
    ADD CONSTRAINT services_pkey PRIMARY KEY (id, kind);
ALTER TABLE ONLY ferry_data.shards
    ADD CONSTRAINT shards_pkey PRIMARY KEY (shard);
ALTER TABLE ONLY ferry_data.slots
    ADD CONSTRAINT slots_pkey PRIMARY KEY (remote_id, slot);
ALTER TABLE ONLY ferry_data.snapshots
    ADD CONSTRAINT snapshots_pkey PRIMARY KEY (pull_id, uuid);
ALTER TABLE ONLY ferry_data.temporary_files
    ADD CONSTRAINT temporary_files_pkey PRIMARY KEY (file_id);
ALTER TABLE ONLY ferry_data.translations
    ADD CONSTRAINT translations_pkey PRIMARY KEY (entity_id, revision, langcode);
ALTER TABLE ONLY ferry_data.usage_queue
    ADD CONSTRAINT usage_queue_pkey PRIMARY KEY (entity_id);
ALTER TABLE ONLY ferry_data.usages
    ADD CONSTRAINT usages_pkey PRIMARY KEY (source_id, target_id, langcode);
ALTER TABLE ONLY ferry_data.user_names
    ADD CONSTRAINT user_names_pkey PRIMARY KEY (uuid);
CREATE INDEX actors_by_pull ON ferry_data.actors USING btree (pull_id, id) WHERE (id > 0);
CREATE INDEX actors_open ON ferry_data.actors USING btree (pull_id, state, depth, id) WHERE (ended_at IS NULL);
CREATE INDEX audit_entities_by_name ON ferry_data.audit_entities USING btree (file_name, pull_id) WHERE (file_name IS NOT NULL);
CREATE INDEX audit_entities_by_step ON ferry_data.audit_entities USING btree (step, pull_id) WHERE (step >= 0);
CREATE INDEX audit_entities_by_uri ON ferry_data.audit_entities USING btree (file_uri, pull_id) WHERE (file_uri IS NOT NULL);
CREATE INDEX content_shapes_by_type ON ferry_data.content_shapes USING btree (type);
CREATE INDEX content_shapes_languages ON ferry_data.content_shapes USING btree (field) WHERE (source = 'language'::text);
CREATE INDEX content_shapes_new ON ferry_data.content_shapes USING btree (type) WHERE is_new;
CREATE INDEX dropped_parts_by_holder ON ferry_data.dropped_parts USING btree (holder_id);
CREATE INDEX edges_by_target ON ferry_data.edges USING btree (target_id, actor_id);
CREATE INDEX entities_by_file_uri ON ferry_data.entities USING btree (file_uri) WHERE (file_uri IS NOT NULL);
CREATE INDEX entities_by_folded_uri ON ferry_data.entities USING btree (ferry_data.fold("left"(file_uri, 600)), id) WHERE (file_uri IS NOT NULL);
CREATE INDEX entities_by_type ON ferry_data.entities USING btree (type, id);
CREATE INDEX entities_removed ON ferry_data.entities USING btree (id) WHERE (removed IS NOT NULL);
CREATE INDEX file_usages_by_file ON ferry_data.file_usages USING btree (file_id, entity_id);
CREATE INDEX listings_by_pull ON ferry_data.listings USING btree (pull_id);
CREATE INDEX notes_by_actor ON ferry_data.notes USING btree (actor_id);
CREATE INDEX notes_by_pull ON ferry_data.notes USING btree (pull_id, level, id);
CREATE INDEX phases_by_pull ON ferry_data.phases USING btree (pull_id);
CREATE INDEX pulls_unfinished ON ferry_data.pulls USING btree (id) WHERE (NOT announced);
CREATE INDEX refs_by_target ON ferry_data.refs USING btree (target_id, entity_id) WHERE (target_id IS NOT NULL);
CREATE INDEX refs_to_unlinked_parts ON ferry_data.refs USING btree (entity_id) WHERE (owned AND (state = 'failed'::text));
CREATE INDEX refs_waiting_for_name ON ferry_data.refs USING btree (locator) WHERE ((target_uuid IS NULL) AND (locator IS NOT NULL));
CREATE INDEX refs_waiting_for_uuid ON ferry_data.refs USING btree (target_uuid) WHERE ((target_id IS NULL) AND (target_uuid IS NOT NULL) AND (NOT config));
CREATE INDEX revisions_by_body ON ferry_data.revisions USING btree (file_sha256) WHERE (file_sha256 IS NOT NULL);
CREATE UNIQUE INDEX store_is_one_row ON ferry_data.store USING btree ((true));
CREATE INDEX translations_by_alias ON ferry_data.translations USING btree (ferry_data.alias_key(attributes)) WHERE (strpos(attributes, '"alias":"'::text) > 0);
CREATE INDEX translations_by_number ON ferry_data.translations USING btree (split_part("left"(attributes, 48), ','::text, 1)) WHERE ("left"(attributes, 24) = ANY (ARRAY['{"drupal_internal__nid":'::text, '{"drupal_internal__tid":'::text]));
CREATE UNIQUE INDEX usage_index_is_one_row ON ferry_data.usage_index USING btree ((true));
CREATE INDEX usage_queue_to_climb ON ferry_data.usage_queue USING btree (entity_id) WHERE climb;
CREATE INDEX usages_by_target ON ferry_data.usages USING btree (target_id, source_type, past, source_id, langcode);
CREATE INDEX usages_past ON ferry_data.usages USING btree (target_id, source_type, past, source_id, langcode) WHERE past;
ALTER TABLE ONLY ferry_data.audits
    ADD CONSTRAINT audits_remote_id_fkey FOREIGN KEY (remote_id) REFERENCES ferry_data.remotes(id);
ALTER TABLE ONLY ferry_data.channel_members
    ADD CONSTRAINT channel_members_remote_id_fkey FOREIGN KEY (remote_id) REFERENCES ferry_data.remotes(id);
ALTER TABLE ONLY ferry_data.conflicts
    ADD CONSTRAINT conflicts_remote_id_fkey FOREIGN KEY (remote_id) REFERENCES ferry_data.remotes(id);
ALTER TABLE ONLY ferry_data.coverage
    ADD CONSTRAINT coverage_remote_id_fkey FOREIGN KEY (remote_id) REFERENCES ferry_data.remotes(id);
ALTER TABLE ONLY ferry_data.destination_policies
    ADD CONSTRAINT destination_policies_remote_id_fkey FOREIGN KEY (remote_id) REFERENCES ferry_data.remotes(id);
ALTER TABLE ONLY ferry_data.entities
    ADD CONSTRAINT entities_remote_id_fkey FOREIGN KEY (remote_id) REFERENCES ferry_data.remotes(id);
ALTER TABLE ONLY ferry_data.listings
    ADD CONSTRAINT listings_pull_id_fkey FOREIGN KEY (pull_id) REFERENCES ferry_data.pulls(id) ON DELETE CASCADE;
ALTER TABLE ONLY ferry_data.own_file_usages
    ADD CONSTRAINT own_file_usages_file_id_fkey FOREIGN KEY (file_id) REFERENCES ferry_data.entities(id);
ALTER TABLE ONLY ferry_data.phases
    ADD CONSTRAINT phases_pull_id_fkey FOREIGN KEY (pull_id) REFERENCES ferry_data.pulls(id) ON DELETE CASCADE;
ALTER TABLE ONLY ferry_data.pulls
    ADD CONSTRAINT pulls_remote_id_fkey FOREIGN KEY (remote_id) REFERENCES ferry_data.remotes(id);
ALTER TABLE ONLY ferry_data.pushes
    ADD CONSTRAINT pushes_id_fkey FOREIGN KEY (id) REFERENCES ferry_data.pulls(id) ON DELETE CASCADE;
ALTER TABLE ONLY ferry_data.refs
    ADD CONSTRAINT refs_entity_id_revision_langcode_fkey FOREIGN KEY (entity_id, revision, langcode) REFERENCES ferry_data.translations(entity_id, revision, langcode) ON DELETE CASCADE;
ALTER TABLE ONLY ferry_data.refs
    ADD CONSTRAINT refs_target_id_fkey FOREIGN KEY (target_id) REFERENCES ferry_data.entities(id);
ALTER TABLE ONLY ferry_data.revisions
    ADD CONSTRAINT revisions_entity_id_fkey FOREIGN KEY (entity_id) REFERENCES ferry_data.entities(id) ON DELETE CASCADE;
ALTER TABLE ONLY ferry_data.schedules
    ADD CONSTRAINT schedules_remote_id_fkey FOREIGN KEY (remote_id) REFERENCES ferry_data.remotes(id);
ALTER TABLE ONLY ferry_data.translations
    ADD CONSTRAINT translations_entity_id_revision_fkey FOREIGN KEY (entity_id, revision) REFERENCES ferry_data.revisions(entity_id, revision) ON DELETE CASCADE;
