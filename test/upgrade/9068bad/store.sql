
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
CREATE SCHEMA ferry;
CREATE SCHEMA ferry_data;
CREATE FUNCTION ferry_data.to_jsonb(served text) RETURNS jsonb
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (CASE WHEN (served ~ '\\u(0000|d[89a-f])'::text) THEN regexp_replace(replace(served, '\\'::text, '\u005c'::text), '\\u(0000|d[89a-f]..)'::text, '\\ufffd'::text, 'g'::text) ELSE served END)::jsonb;
SET default_tablespace = '';
SET default_table_access_method = heap;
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
    CONSTRAINT entities_removed_check CHECK ((removed = ANY (ARRAY['missing'::text, 'forbidden'::text])))
);
CREATE TABLE ferry_data.remotes (
    id integer NOT NULL,
    name text NOT NULL,
    url text NOT NULL,
    settings jsonb NOT NULL,
    site text,
    lessons text DEFAULT '{}'::text NOT NULL,
    removed boolean DEFAULT false NOT NULL
);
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
    CONSTRAINT refs_check CHECK (((state = 'resolved'::text) = (target_id IS NOT NULL)))
);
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
    CONSTRAINT pulls_state_check CHECK ((state = ANY (ARRAY['running'::text, 'done'::text, 'failed'::text, 'cancelled'::text]))),
    CONSTRAINT pulls_stopping_check CHECK ((stopping = ANY (ARRAY['failed'::text, 'cancelled'::text])))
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
     LEFT JOIN ferry_data.actors b ON ((b.id = a.asked_by)));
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
     LEFT JOIN ferry_data.actors b ON ((b.id = a.asked_by)));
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
     JOIN ferry_data.remotes m ON ((m.id = p.remote_id)));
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
CREATE TABLE ferry_data.translations (
    entity_id bigint NOT NULL,
    revision integer NOT NULL,
    langcode text NOT NULL COLLATE pg_catalog."C",
    label text,
    attributes text NOT NULL,
    relationships text NOT NULL
);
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
CREATE TABLE ferry_data.documents (
    pull_id integer NOT NULL,
    uuid text NOT NULL COLLATE pg_catalog."C",
    language text NOT NULL COLLATE pg_catalog."C",
    rank smallint NOT NULL,
    body text NOT NULL
)
WITH (toast_tuple_target='8160');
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
CREATE TABLE ferry_data.listings (
    id bigint NOT NULL,
    pull_id integer NOT NULL,
    origin_id bigint,
    listing text NOT NULL,
    detail text NOT NULL,
    high_water bigint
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
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (6, 1, 3, 0, '2026-12-23 02:46:01.472901+00', '2026-12-23 02:46:01.494+00', '2026-12-23 02:46:01.6+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:01.700158+00', 1, 1, 0, 0, 'label', 'saved', '824c5397-a25b-4495-a215-c3405e11bd8b', 'paragraphs_type--paragraphs_type', 'text', 'paragraph_type', 'relationship', 'created', NULL, 'vm_19627_c954', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (5, NULL, 1, 0, '2026-12-23 02:46:01.384592+00', '2026-12-23 02:46:01.441+00', '2026-12-23 02:46:01.697+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:01.855702+00', 1, 1, 0, 0, 'label', 'skipped', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', 'node_type--node_type', NULL, 'node_type', 'relationship', NULL, 'it is a configuration entity', 'vm_19627_c954', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (8, 2, 7, 0, '2026-12-23 02:46:01.816689+00', '2026-12-23 02:46:01.899+00', '2026-12-23 02:46:02.034+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:02.168942+00', 1, 2, 0, 0, 'label', 'saved', 'e02fef7e-bd4d-483f-9045-cc825cbc63d5', 'media_type--media_type', 'image', 'bundle', 'relationship', 'created', NULL, 'vm_19627_c954', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (10, NULL, 4, 0, '2026-12-23 02:46:01.889159+00', '2026-12-23 02:46:01.946+00', '2026-12-23 02:46:02.154+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:02.193492+00', 1, 2, 0, 0, 'label', 'skipped', '5d44b2de-7ccf-455f-a8b4-16bf950de0bd', 'taxonomy_vocabulary--taxonomy_vocabulary', NULL, 'vid', 'relationship', NULL, 'it is a configuration entity', 'vm_19627_c954', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (4, 3, 1, 0, '2026-12-23 02:46:01.384592+00', '2026-12-23 02:46:01.441+00', '2026-12-23 02:46:01.842+00', '2026-12-23 02:46:01.899476+00', NULL, NULL, NULL, '2026-12-23 02:46:02.249023+00', 1, 1, 0, 0, 'dependency', 'saved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 'taxonomy_term--tags', 'Boats', 'field_tags', 'relationship', 'created', NULL, 'vm_19627_c954', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (9, 4, 7, 0, '2026-12-23 02:46:01.816689+00', '2026-12-23 02:46:01.899+00', '2026-12-23 02:46:02.033+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:02.271153+00', 1, 2, 0, 0, 'dependency', 'saved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file', 'quay.txt', 'thumbnail', 'relationship', 'created', NULL, 'vm_19627_c954', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (7, 5, 3, 0, '2026-12-23 02:46:01.472901+00', '2026-12-23 02:46:01.494+00', '2026-12-23 02:46:01.72+00', '2026-12-23 02:46:01.844454+00', NULL, NULL, NULL, '2026-12-23 02:46:02.299308+00', 1, 1, 0, 0, 'dependency', 'saved', '9766ccae-a692-44e9-8e1b-70655de13d84', 'media--image', 'image 1', 'body', 'embed', 'created', NULL, 'vm_19627_c954', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (3, 6, 1, 0, '2026-12-23 02:46:01.384592+00', '2026-12-23 02:46:01.441+00', NULL, '2026-12-23 02:46:01.483958+00', NULL, NULL, NULL, '2026-12-23 02:46:02.314388+00', 1, 0, 0, 0, 'part', 'saved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', 'paragraph--text', NULL, 'field_sections', 'relationship', 'created', NULL, 'vm_19627_c954', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (1, 7, NULL, 0, '2026-12-23 02:46:01.231648+00', '2026-12-23 02:46:01.376+00', NULL, '2026-12-23 02:46:01.387942+00', NULL, NULL, NULL, '2026-12-23 02:46:02.342749+00', 1, 0, 0, 0, 'selected', 'saved', 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--article', 'Ferries', NULL, NULL, 'created', NULL, 'vm_19627_c954', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (15, NULL, 11, 0, '2026-12-23 02:46:04.818378+00', '2026-12-23 02:46:04.87+00', '2026-12-23 02:46:04.904+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:04.955593+00', 2, 1, 0, 0, 'label', 'skipped', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', 'node_type--node_type', NULL, 'node_type', 'relationship', NULL, 'it is a configuration entity', 'vm_19719_ff4f', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (13, 6, 11, 0, '2026-12-23 02:46:04.818378+00', '2026-12-23 02:46:04.87+00', NULL, NULL, NULL, NULL, NULL, '2026-12-23 02:46:04.955688+00', 2, 0, 0, 0, 'part', 'saved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', 'paragraph--text', NULL, 'field_sections', 'relationship', 'unchanged', NULL, 'vm_19719_ff4f', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (16, 1, 13, 0, '2026-12-23 02:46:04.882357+00', '2026-12-23 02:46:04.925+00', '2026-12-23 02:46:04.979+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:05.018287+00', 2, 1, 0, 0, 'label', 'saved', '824c5397-a25b-4495-a215-c3405e11bd8b', 'paragraphs_type--paragraphs_type', 'text', 'paragraph_type', 'relationship', 'unchanged', NULL, 'vm_19719_ff4f', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (11, 7, NULL, 0, '2026-12-23 02:46:04.498399+00', '2026-12-23 02:46:04.697+00', '2026-12-23 02:46:04.81+00', '2026-12-23 02:46:04.828241+00', NULL, NULL, NULL, '2026-12-23 02:46:05.099562+00', 2, 0, 0, 0, 'selected', 'saved', 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--article', 'Ferries and their ''times''', NULL, NULL, 'updated', NULL, 'vm_19719_ff4f', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (18, NULL, 14, 0, '2026-12-23 02:46:05.013041+00', '2026-12-23 02:46:05.096+00', '2026-12-23 02:46:05.126+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:05.136897+00', 2, 2, 0, 0, 'label', 'skipped', '5d44b2de-7ccf-455f-a8b4-16bf950de0bd', 'taxonomy_vocabulary--taxonomy_vocabulary', NULL, 'vid', 'relationship', NULL, 'it is a configuration entity', 'vm_19719_ff4f', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (17, 5, 13, 0, '2026-12-23 02:46:04.882357+00', '2026-12-23 02:46:04.925+00', '2026-12-23 02:46:05.037+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:05.165129+00', 2, 1, 0, 0, 'dependency', 'saved', '9766ccae-a692-44e9-8e1b-70655de13d84', 'media--image', 'image 1', 'body', 'embed', 'unchanged', NULL, 'vm_19719_ff4f', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (19, 2, 17, 0, '2026-12-23 02:46:05.060034+00', '2026-12-23 02:46:05.13+00', '2026-12-23 02:46:05.15+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:05.165187+00', 2, 2, 0, 0, 'label', 'saved', 'e02fef7e-bd4d-483f-9045-cc825cbc63d5', 'media_type--media_type', 'image', 'bundle', 'relationship', 'unchanged', NULL, 'vm_19719_ff4f', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (14, 3, 11, 0, '2026-12-23 02:46:04.818378+00', '2026-12-23 02:46:04.87+00', '2026-12-23 02:46:04.998+00', '2026-12-23 02:46:05.041135+00', NULL, NULL, NULL, '2026-12-23 02:46:05.197647+00', 2, 1, 0, 0, 'dependency', 'saved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 'taxonomy_term--tags', 'Boats', 'field_tags', 'relationship', 'unchanged', NULL, 'vm_19719_ff4f', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (20, 4, 17, 0, '2026-12-23 02:46:05.060034+00', '2026-12-23 02:46:05.131+00', '2026-12-23 02:46:05.157+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:05.197699+00', 2, 2, 0, 0, 'dependency', 'saved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file', 'quay.txt', 'thumbnail', 'relationship', 'unchanged', NULL, 'vm_19719_ff4f', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (24, NULL, NULL, 0, '2026-12-23 02:46:13.141097+00', '2026-12-23 02:46:13.779+00', NULL, '2026-12-23 02:46:13.919665+00', NULL, NULL, NULL, NULL, 3, 0, 0, 0, 'selected', 'paused', '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', 'node--page', 'East', NULL, NULL, NULL, NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (25, NULL, NULL, 0, '2026-12-23 02:46:13.141097+00', '2026-12-23 02:46:13.779+00', NULL, '2026-12-23 02:46:13.919679+00', NULL, NULL, NULL, NULL, 3, 0, 0, 0, 'selected', 'paused', '23806a31-ac65-4585-b998-49ebab48acb2', 'node--page', 'West', NULL, NULL, NULL, NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (31, NULL, 23, 0, '2026-12-23 02:46:13.889516+00', '2026-12-23 02:46:14.057+00', '2026-12-23 02:46:14.085+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:14.275179+00', 3, 1, 0, 0, 'label', 'skipped', 'ff9b293c-e45c-48f3-b5e9-19c287382abb', 'node_type--node_type', NULL, 'node_type', 'relationship', NULL, 'it is a configuration entity', 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (22, NULL, NULL, 0, '2026-12-23 02:46:13.169466+00', '2026-12-23 02:46:13.779+00', '2026-12-23 02:46:14.378+00', '2026-12-23 02:46:14.41833+00', NULL, NULL, NULL, NULL, 3, 0, 0, 0, 'selected', 'paused', '37e34b89-462a-4cb2-8328-10877548e984', 'node--article', 'Routes', NULL, NULL, NULL, NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (34, 3, 21, 0, '2026-12-23 02:46:14.389995+00', '2026-12-23 02:46:14.476+00', NULL, NULL, NULL, NULL, NULL, '2026-12-23 02:46:14.539026+00', 3, 1, 0, 0, 'dependency', 'skipped', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 'taxonomy_term--tags', NULL, 'field_tags', 'relationship', 'unchanged', 'Its policy is create-only', 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (35, NULL, 21, 0, '2026-12-23 02:46:14.389995+00', '2026-12-23 02:46:14.477+00', '2026-12-23 02:46:14.585+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:14.732228+00', 3, 1, 0, 0, 'label', 'skipped', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', 'node_type--node_type', NULL, 'node_type', 'relationship', NULL, 'it is a configuration entity', 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (33, 6, 21, 0, '2026-12-23 02:46:14.389995+00', '2026-12-23 02:46:14.476+00', NULL, NULL, NULL, NULL, NULL, '2026-12-23 02:46:14.732473+00', 3, 0, 0, 0, 'part', 'saved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', 'paragraph--text', NULL, 'field_sections', 'relationship', 'unchanged', NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (36, 1, 32, 0, '2026-12-23 02:46:14.532434+00', '2026-12-23 02:46:14.624+00', '2026-12-23 02:46:14.824+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:15.113788+00', 3, 1, 0, 0, 'label', 'saved', '824c5397-a25b-4495-a215-c3405e11bd8b', 'paragraphs_type--paragraphs_type', 'text', 'paragraph_type', 'relationship', 'unchanged', NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (21, 7, NULL, 0, '2026-12-23 02:46:13.169466+00', '2026-12-23 02:46:13.778+00', '2026-12-23 02:46:14.378+00', '2026-12-23 02:46:14.418258+00', NULL, NULL, NULL, '2026-12-23 02:46:15.114128+00', 3, 0, 0, 0, 'selected', 'saved', 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--article', 'Ferries and their ''times''', NULL, NULL, 'unchanged', NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (37, 5, 33, 0, '2026-12-23 02:46:14.532434+00', '2026-12-23 02:46:14.624+00', '2026-12-23 02:46:14.992+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:15.575692+00', 3, 1, 0, 0, 'dependency', 'saved', '9766ccae-a692-44e9-8e1b-70655de13d84', 'media--image', 'image 1', 'body', 'embed', 'unchanged', NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (39, 2, 37, 0, '2026-12-23 02:46:15.050272+00', '2026-12-23 02:46:15.384+00', '2026-12-23 02:46:15.737+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:15.900806+00', 3, 2, 0, 0, 'label', 'saved', 'e02fef7e-bd4d-483f-9045-cc825cbc63d5', 'media_type--media_type', 'image', 'bundle', 'relationship', 'unchanged', NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (40, 4, 37, 0, '2026-12-23 02:46:15.050272+00', '2026-12-23 02:46:15.384+00', '2026-12-23 02:46:15.804+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:16.004838+00', 3, 2, 0, 0, 'dependency', 'saved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file', 'quay.txt', 'thumbnail', 'relationship', 'unchanged', NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (38, 9, 32, 0, '2026-12-23 02:46:14.532434+00', '2026-12-23 02:46:14.624+00', '2026-12-23 02:46:15.176+00', '2026-12-23 02:46:15.381326+00', NULL, NULL, NULL, '2026-12-23 02:46:16.15141+00', 3, 1, 0, 0, 'dependency', 'saved', 'f9c30929-0a37-4fe1-80ba-0d75b2b01cdd', 'media--image', 'image 2', 'body', 'embed', 'created', NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (32, 11, 22, 0, '2026-12-23 02:46:14.389995+00', '2026-12-23 02:46:14.476+00', NULL, '2026-12-23 02:46:14.55259+00', NULL, NULL, NULL, '2026-12-23 02:46:16.3438+00', 3, 0, 0, 0, 'part', 'saved', '884ee065-626a-4bc6-88ee-7d0439aab993', 'paragraph--text', NULL, 'field_sections', 'relationship', 'created', NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (41, 8, 38, 0, '2026-12-23 02:46:15.248681+00', '2026-12-23 02:46:15.644+00', '2026-12-23 02:46:15.809+00', NULL, NULL, NULL, NULL, '2026-12-23 02:46:16.062839+00', 3, 2, 0, 0, 'dependency', 'saved', '9f187771-8d63-434e-af20-0d527cb61da4', 'file--file', 'routes.txt', 'thumbnail', 'relationship', 'created', NULL, 'vm_19761_c3ab', NULL, NULL);
INSERT INTO ferry_data.actors OVERRIDING SYSTEM VALUE VALUES (23, 10, NULL, 0, '2026-12-23 02:46:13.141097+00', '2026-12-23 02:46:13.779+00', NULL, '2026-12-23 02:46:13.919564+00', NULL, '2026-12-23 02:46:16.208463+00', '2026-12-23 02:46:16.34396+00', NULL, 3, 0, 0, 0, 'selected', 'draft', '5a746201-e17e-491d-a817-3a506a5940b0', 'node--page', 'North', NULL, NULL, 'created', NULL, 'vm_19761_c3ab', NULL, '{23,24,25}');
INSERT INTO ferry_data.changes OVERRIDING SYSTEM VALUE VALUES (11, 3, '{11}', '{created}');
INSERT INTO ferry_data.documents VALUES (3, '37e34b89-462a-4cb2-8328-10877548e984', '', 1, '{"outcome":"found","resource":{"type":"node--article","id":"37e34b89-462a-4cb2-8328-10877548e984","attributes":{"drupal_internal__nid":6,"drupal_internal__vid":14,"langcode":"en","revision_timestamp":"2025-01-01T02:00:30+00:00","revision_log":null,"status":true,"title":"Routes","created":"2025-01-01T02:00:25+00:00","changed":"2025-01-01T02:00:29+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}},"relationships":{"node_type":{"type":"node_type--node_type","id":"e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370","meta":{"drupal_internal__target_id":"article"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_tags":[{"type":"taxonomy_term--tags","id":"ce7427cb-c306-404a-8923-dccf2f07e5d6","meta":{"drupal_internal__target_id":1}}],"field_related":[{"type":"node--page","id":"5a746201-e17e-491d-a817-3a506a5940b0","meta":{"drupal_internal__target_id":3}},{"type":"node--page","id":"4a47644f-eb00-4b11-8ddb-578b39ef3fd3","meta":{"drupal_internal__target_id":4}},{"type":"node--page","id":"23806a31-ac65-4585-b998-49ebab48acb2","meta":{"drupal_internal__target_id":5}}],"field_sections":[{"type":"paragraph--text","id":"884ee065-626a-4bc6-88ee-7d0439aab993","meta":{"target_revision_id":2,"drupal_internal__target_id":2}}]}},"stamp":"XFefRm1J3TiVtmVPDITPVi","version":[1735696829,14,1735700430,1797993974087]}');
INSERT INTO ferry_data.documents VALUES (3, 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', '', 1, '{"outcome":"found","resource":{"type":"node--article","id":"d4884f83-8e37-4c6b-ba09-5c9d17b44405","attributes":{"drupal_internal__nid":2,"drupal_internal__vid":5,"langcode":"en","revision_timestamp":"2025-01-01T01:00:18+00:00","revision_log":null,"status":true,"title":"Ferries and their ''times''","created":"2025-01-01T00:00:12+00:00","changed":"2025-01-01T01:00:18+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":"/ferries","pid":2,"langcode":"en"}},"relationships":{"node_type":{"type":"node_type--node_type","id":"e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370","meta":{"drupal_internal__target_id":"article"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_tags":[{"type":"taxonomy_term--tags","id":"ce7427cb-c306-404a-8923-dccf2f07e5d6","meta":{"drupal_internal__target_id":1}}],"field_related":[{"type":"node--page","id":"missing","meta":{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#missing","meta":{"about":"What the ''missing'' identifier means."}}}}}],"field_sections":[{"type":"paragraph--text","id":"ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea","meta":{"target_revision_id":1,"drupal_internal__target_id":1}}]}},"stamp":null,"version":[1735693218,5,1735700430,1797993974087]}');
INSERT INTO ferry_data.documents VALUES (3, '23806a31-ac65-4585-b998-49ebab48acb2', '', 1, '{"outcome":"found","resource":{"type":"node--page","id":"23806a31-ac65-4585-b998-49ebab48acb2","attributes":{"drupal_internal__nid":5,"drupal_internal__vid":11,"langcode":"en","revision_timestamp":"2025-01-01T02:00:24+00:00","revision_log":null,"status":true,"title":"West","created":"2025-01-01T02:00:21+00:00","changed":"2025-01-01T02:00:24+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}},"relationships":{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[{"type":"node--page","id":"5a746201-e17e-491d-a817-3a506a5940b0","meta":{"drupal_internal__target_id":3}}]}},"stamp":"FI-3Ie-0jkQfAE6QqDfG39","version":[1735696824,11,1735700430,1797993973111]}');
INSERT INTO ferry_data.documents VALUES (3, '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', '', 1, '{"outcome":"found","resource":{"type":"node--page","id":"4a47644f-eb00-4b11-8ddb-578b39ef3fd3","attributes":{"drupal_internal__nid":4,"drupal_internal__vid":10,"langcode":"en","revision_timestamp":"2025-01-01T02:00:23+00:00","revision_log":null,"status":true,"title":"East","created":"2025-01-01T02:00:20+00:00","changed":"2025-01-01T02:00:23+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}},"relationships":{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[{"type":"node--page","id":"23806a31-ac65-4585-b998-49ebab48acb2","meta":{"drupal_internal__target_id":5}}]}},"stamp":"tgIm3Ubm2zfDP1yRpBHG3z","version":[1735696823,10,1735700430,1797993973111]}');
INSERT INTO ferry_data.documents VALUES (3, '5a746201-e17e-491d-a817-3a506a5940b0', '', 1, '{"outcome":"found","resource":{"type":"node--page","id":"5a746201-e17e-491d-a817-3a506a5940b0","attributes":{"drupal_internal__nid":3,"drupal_internal__vid":9,"langcode":"en","revision_timestamp":"2025-01-01T02:00:22+00:00","revision_log":null,"status":true,"title":"North","created":"2025-01-01T02:00:19+00:00","changed":"2025-01-01T02:00:22+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}},"relationships":{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[{"type":"node--page","id":"4a47644f-eb00-4b11-8ddb-578b39ef3fd3","meta":{"drupal_internal__target_id":4}}]}},"stamp":"nSb62P48NdjFuYZkJtW32y","version":[1735696822,9,1735700430,1797993973111]}');
INSERT INTO ferry_data.documents VALUES (3, '23806a31-ac65-4585-b998-49ebab48acb2', 'de', 1, '{"outcome":"found","resource":{"type":"node--page","id":"23806a31-ac65-4585-b998-49ebab48acb2","attributes":{"drupal_internal__nid":5,"drupal_internal__vid":11,"langcode":"en","revision_timestamp":"2025-01-01T02:00:24+00:00","revision_log":null,"status":true,"title":"West","created":"2025-01-01T02:00:21+00:00","changed":"2025-01-01T02:00:24+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}},"relationships":{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[{"type":"node--page","id":"5a746201-e17e-491d-a817-3a506a5940b0","meta":{"drupal_internal__target_id":3}}]}},"stamp":"FI-3Ie-0jkQfAE6QqDfG39","version":[1735696824,11,1735700430,1797993973328]}');
INSERT INTO ferry_data.documents VALUES (3, '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', 'de', 1, '{"outcome":"found","resource":{"type":"node--page","id":"4a47644f-eb00-4b11-8ddb-578b39ef3fd3","attributes":{"drupal_internal__nid":4,"drupal_internal__vid":10,"langcode":"en","revision_timestamp":"2025-01-01T02:00:23+00:00","revision_log":null,"status":true,"title":"East","created":"2025-01-01T02:00:20+00:00","changed":"2025-01-01T02:00:23+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}},"relationships":{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[{"type":"node--page","id":"23806a31-ac65-4585-b998-49ebab48acb2","meta":{"drupal_internal__target_id":5}}]}},"stamp":"tgIm3Ubm2zfDP1yRpBHG3z","version":[1735696823,10,1735700430,1797993973328]}');
INSERT INTO ferry_data.documents VALUES (3, '5a746201-e17e-491d-a817-3a506a5940b0', 'de', 1, '{"outcome":"found","resource":{"type":"node--page","id":"5a746201-e17e-491d-a817-3a506a5940b0","attributes":{"drupal_internal__nid":3,"drupal_internal__vid":9,"langcode":"en","revision_timestamp":"2025-01-01T02:00:22+00:00","revision_log":null,"status":true,"title":"North","created":"2025-01-01T02:00:19+00:00","changed":"2025-01-01T02:00:22+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}},"relationships":{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[{"type":"node--page","id":"4a47644f-eb00-4b11-8ddb-578b39ef3fd3","meta":{"drupal_internal__target_id":4}}]}},"stamp":"nSb62P48NdjFuYZkJtW32y","version":[1735696822,9,1735700430,1797993973328]}');
INSERT INTO ferry_data.documents VALUES (3, '37e34b89-462a-4cb2-8328-10877548e984', 'de', 1, '{"outcome":"found","resource":{"type":"node--article","id":"37e34b89-462a-4cb2-8328-10877548e984","attributes":{"drupal_internal__nid":6,"drupal_internal__vid":14,"langcode":"de","revision_timestamp":"2025-01-01T02:00:30+00:00","revision_log":null,"status":true,"title":"Strecken","created":"2025-01-01T02:00:25+00:00","changed":"2025-01-01T02:00:30+00:00","promote":false,"sticky":false,"default_langcode":false,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"de"}},"relationships":{"node_type":{"type":"node_type--node_type","id":"e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370","meta":{"drupal_internal__target_id":"article"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_tags":[{"type":"taxonomy_term--tags","id":"ce7427cb-c306-404a-8923-dccf2f07e5d6","meta":{"drupal_internal__target_id":1}}],"field_related":[{"type":"node--page","id":"5a746201-e17e-491d-a817-3a506a5940b0","meta":{"drupal_internal__target_id":3}},{"type":"node--page","id":"4a47644f-eb00-4b11-8ddb-578b39ef3fd3","meta":{"drupal_internal__target_id":4}},{"type":"node--page","id":"23806a31-ac65-4585-b998-49ebab48acb2","meta":{"drupal_internal__target_id":5}}],"field_sections":[{"type":"paragraph--text","id":"884ee065-626a-4bc6-88ee-7d0439aab993","meta":{"target_revision_id":2,"drupal_internal__target_id":2}}]}},"stamp":"6NACKvtkmvbohRXfEKIuvV","version":[1735696830,14,1735700430,1797993974378]}');
INSERT INTO ferry_data.documents VALUES (3, '884ee065-626a-4bc6-88ee-7d0439aab993', 'de', 1, '{"outcome":"found","resource":{"type":"paragraph--text","id":"884ee065-626a-4bc6-88ee-7d0439aab993","attributes":{"drupal_internal__id":2,"drupal_internal__revision_id":2,"langcode":"en","status":true,"created":"2025-01-01T02:00:28+00:00","parent_id":"6","parent_type":"node","parent_field_name":"field_sections","behavior_settings":[],"default_langcode":true,"revision_translation_affected":true,"body":{"value":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"f9c30929-0a37-4fe1-80ba-0d75b2b01cdd\"></drupal-media>","format":"full_html","processed":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"f9c30929-0a37-4fe1-80ba-0d75b2b01cdd\"></drupal-media>","summary":null}},"relationships":{"paragraph_type":{"type":"paragraphs_type--paragraphs_type","id":"824c5397-a25b-4495-a215-c3405e11bd8b","meta":{"drupal_internal__target_id":"text"}}}},"stamp":"6NACKvtkmvbohRXfEKIuvV","version":[0,2,1735700430,1797993974378]}');
INSERT INTO ferry_data.documents VALUES (3, '884ee065-626a-4bc6-88ee-7d0439aab993', '', 1, '{"outcome":"found","resource":{"type":"paragraph--text","id":"884ee065-626a-4bc6-88ee-7d0439aab993","attributes":{"drupal_internal__id":2,"drupal_internal__revision_id":2,"langcode":"en","status":true,"created":"2025-01-01T02:00:28+00:00","parent_id":"6","parent_type":"node","parent_field_name":"field_sections","behavior_settings":[],"default_langcode":true,"revision_translation_affected":true,"body":{"value":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"f9c30929-0a37-4fe1-80ba-0d75b2b01cdd\"></drupal-media>","format":"full_html","processed":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"f9c30929-0a37-4fe1-80ba-0d75b2b01cdd\"></drupal-media>","summary":null}},"relationships":{"paragraph_type":{"type":"paragraphs_type--paragraphs_type","id":"824c5397-a25b-4495-a215-c3405e11bd8b","meta":{"drupal_internal__target_id":"text"}}}},"stamp":"XFefRm1J3TiVtmVPDITPVi","version":[0,2,1735700430,1797993974087]}');
INSERT INTO ferry_data.documents VALUES (3, 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', 'de', 1, '{"outcome":"found","resource":{"type":"paragraph--text","id":"ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea","attributes":{"drupal_internal__id":1,"drupal_internal__revision_id":1,"langcode":"en","status":true,"created":"2025-01-01T00:00:14+00:00","parent_id":"2","parent_type":"node","parent_field_name":"field_sections","behavior_settings":[],"default_langcode":true,"revision_translation_affected":true,"body":{"value":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"9766ccae-a692-44e9-8e1b-70655de13d84\"></drupal-media>","format":"full_html","processed":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"9766ccae-a692-44e9-8e1b-70655de13d84\"></drupal-media>","summary":null}},"relationships":{"paragraph_type":{"type":"paragraphs_type--paragraphs_type","id":"824c5397-a25b-4495-a215-c3405e11bd8b","meta":{"drupal_internal__target_id":"text"}}}},"stamp":null,"version":[0,1,1735700430,1797993974377]}');
INSERT INTO ferry_data.documents VALUES (3, 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', '', 1, '{"outcome":"found","resource":{"type":"paragraph--text","id":"ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea","attributes":{"drupal_internal__id":1,"drupal_internal__revision_id":1,"langcode":"en","status":true,"created":"2025-01-01T00:00:14+00:00","parent_id":"2","parent_type":"node","parent_field_name":"field_sections","behavior_settings":[],"default_langcode":true,"revision_translation_affected":true,"body":{"value":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"9766ccae-a692-44e9-8e1b-70655de13d84\"></drupal-media>","format":"full_html","processed":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"9766ccae-a692-44e9-8e1b-70655de13d84\"></drupal-media>","summary":null}},"relationships":{"paragraph_type":{"type":"paragraphs_type--paragraphs_type","id":"824c5397-a25b-4495-a215-c3405e11bd8b","meta":{"drupal_internal__target_id":"text"}}}},"stamp":null,"version":[0,1,1735700430,1797993974087]}');
INSERT INTO ferry_data.documents VALUES (3, 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'de', 1, '{"outcome":"found","resource":{"type":"node--article","id":"d4884f83-8e37-4c6b-ba09-5c9d17b44405","attributes":{"drupal_internal__nid":2,"drupal_internal__vid":5,"langcode":"de","revision_timestamp":"2025-01-01T01:00:18+00:00","revision_log":null,"status":true,"title":"Fähren","created":"2025-01-01T00:00:12+00:00","changed":"2025-01-01T00:00:16+00:00","promote":false,"sticky":false,"default_langcode":false,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"de"}},"relationships":{"node_type":{"type":"node_type--node_type","id":"e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370","meta":{"drupal_internal__target_id":"article"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_tags":[{"type":"taxonomy_term--tags","id":"ce7427cb-c306-404a-8923-dccf2f07e5d6","meta":{"drupal_internal__target_id":1}}],"field_related":[{"type":"node--page","id":"missing","meta":{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#missing","meta":{"about":"What the ''missing'' identifier means."}}}}}],"field_sections":[{"type":"paragraph--text","id":"ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea","meta":{"target_revision_id":1,"drupal_internal__target_id":1}}]}},"stamp":null,"version":[1735689616,5,1735700430,1797993974377]}');
INSERT INTO ferry_data.documents VALUES (3, '9766ccae-a692-44e9-8e1b-70655de13d84', 'de', 0, '{"outcome":"unchanged","stamp":"kVoP0Iaghfaz1U3DO4FgjR"}');
INSERT INTO ferry_data.documents VALUES (3, '9766ccae-a692-44e9-8e1b-70655de13d84', '', 0, '{"outcome":"unchanged","stamp":"kVoP0Iaghfaz1U3DO4FgjR"}');
INSERT INTO ferry_data.documents VALUES (3, 'f9c30929-0a37-4fe1-80ba-0d75b2b01cdd', 'de', 1, '{"outcome":"found","resource":{"type":"media--image","id":"f9c30929-0a37-4fe1-80ba-0d75b2b01cdd","attributes":{"drupal_internal__mid":2,"drupal_internal__vid":2,"langcode":"en","revision_created":"2025-01-01T02:00:27+00:00","revision_log_message":null,"status":true,"name":"image 2","created":"2025-01-01T02:00:27+00:00","changed":"2025-01-01T02:00:27+00:00","default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}},"relationships":{"bundle":{"type":"media_type--media_type","id":"e02fef7e-bd4d-483f-9045-cc825cbc63d5","meta":{"drupal_internal__target_id":"image"}},"revision_user":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"thumbnail":{"type":"file--file","id":"9f187771-8d63-434e-af20-0d527cb61da4","meta":{"alt":"Map","title":null,"width":96,"height":64,"drupal_internal__target_id":2}},"field_media_image":{"type":"file--file","id":"9f187771-8d63-434e-af20-0d527cb61da4","meta":{"alt":"Map","title":null,"width":96,"height":64,"drupal_internal__target_id":2}}}},"stamp":"PVl_VVIx6sy9XDJPwNfwZc","version":[1735696827,2,1735700430,1797993975176]}');
INSERT INTO ferry_data.documents VALUES (3, 'f9c30929-0a37-4fe1-80ba-0d75b2b01cdd', '', 1, '{"outcome":"found","resource":{"type":"media--image","id":"f9c30929-0a37-4fe1-80ba-0d75b2b01cdd","attributes":{"drupal_internal__mid":2,"drupal_internal__vid":2,"langcode":"en","revision_created":"2025-01-01T02:00:27+00:00","revision_log_message":null,"status":true,"name":"image 2","created":"2025-01-01T02:00:27+00:00","changed":"2025-01-01T02:00:27+00:00","default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}},"relationships":{"bundle":{"type":"media_type--media_type","id":"e02fef7e-bd4d-483f-9045-cc825cbc63d5","meta":{"drupal_internal__target_id":"image"}},"revision_user":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"thumbnail":{"type":"file--file","id":"9f187771-8d63-434e-af20-0d527cb61da4","meta":{"alt":"Map","title":null,"width":96,"height":64,"drupal_internal__target_id":2}},"field_media_image":{"type":"file--file","id":"9f187771-8d63-434e-af20-0d527cb61da4","meta":{"alt":"Map","title":null,"width":96,"height":64,"drupal_internal__target_id":2}}}},"stamp":"PVl_VVIx6sy9XDJPwNfwZc","version":[1735696827,2,1735700430,1797993974959]}');
INSERT INTO ferry_data.edges VALUES (1, 5);
INSERT INTO ferry_data.edges VALUES (1, 4);
INSERT INTO ferry_data.edges VALUES (1, 3);
INSERT INTO ferry_data.edges VALUES (3, 6);
INSERT INTO ferry_data.edges VALUES (3, 7);
INSERT INTO ferry_data.edges VALUES (7, 8);
INSERT INTO ferry_data.edges VALUES (7, 9);
INSERT INTO ferry_data.edges VALUES (4, 10);
INSERT INTO ferry_data.edges VALUES (11, 15);
INSERT INTO ferry_data.edges VALUES (11, 14);
INSERT INTO ferry_data.edges VALUES (11, 13);
INSERT INTO ferry_data.edges VALUES (13, 16);
INSERT INTO ferry_data.edges VALUES (13, 17);
INSERT INTO ferry_data.edges VALUES (14, 18);
INSERT INTO ferry_data.edges VALUES (17, 19);
INSERT INTO ferry_data.edges VALUES (17, 20);
INSERT INTO ferry_data.edges VALUES (23, 31);
INSERT INTO ferry_data.edges VALUES (23, 24);
INSERT INTO ferry_data.edges VALUES (24, 31);
INSERT INTO ferry_data.edges VALUES (24, 25);
INSERT INTO ferry_data.edges VALUES (25, 31);
INSERT INTO ferry_data.edges VALUES (25, 23);
INSERT INTO ferry_data.edges VALUES (21, 35);
INSERT INTO ferry_data.edges VALUES (21, 34);
INSERT INTO ferry_data.edges VALUES (21, 33);
INSERT INTO ferry_data.edges VALUES (22, 35);
INSERT INTO ferry_data.edges VALUES (22, 34);
INSERT INTO ferry_data.edges VALUES (22, 23);
INSERT INTO ferry_data.edges VALUES (22, 24);
INSERT INTO ferry_data.edges VALUES (22, 25);
INSERT INTO ferry_data.edges VALUES (22, 32);
INSERT INTO ferry_data.edges VALUES (32, 36);
INSERT INTO ferry_data.edges VALUES (32, 38);
INSERT INTO ferry_data.edges VALUES (33, 36);
INSERT INTO ferry_data.edges VALUES (33, 37);
INSERT INTO ferry_data.edges VALUES (37, 39);
INSERT INTO ferry_data.edges VALUES (37, 40);
INSERT INTO ferry_data.edges VALUES (38, 39);
INSERT INTO ferry_data.edges VALUES (38, 41);
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (1, '824c5397-a25b-4495-a215-c3405e11bd8b', 'paragraphs_type--paragraphs_type', 'paragraphs_type', 1, 1, 'text', NULL, false, NULL, '{"":{"langcode":"und","stamp":null,"version":[0,0,1735693217,1797993961600]}}', 1, '2026-12-23 02:46:01.614049+00');
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (2, 'e02fef7e-bd4d-483f-9045-cc825cbc63d5', 'media_type--media_type', 'media_type', 1, 1, 'image', NULL, false, NULL, '{"":{"langcode":"und","stamp":null,"version":[0,0,1735693217,1797993962034]}}', 1, '2026-12-23 02:46:02.056924+00');
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (3, 'ce7427cb-c306-404a-8923-dccf2f07e5d6', 'taxonomy_term--tags', 'taxonomy_term', 1, 1, 'Boats', NULL, false, NULL, '{"":{"langcode":"en","stamp":"edJQuqd-XKy3hpSRYXmd2t","version":[1735689605,1,1735693217,1797993961659]},"de":{"langcode":"en","stamp":"edJQuqd-XKy3hpSRYXmd2t","version":[1735689605,1,1735693217,1797993961842]}}', 1, '2026-12-23 02:46:02.219933+00');
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (4, 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file', 'file', 1, 1, 'quay.txt', 'public://photos/quay.txt', false, NULL, '{"":{"langcode":"en","stamp":"FJWX9TNMIFrwFhfbzmXwxF","version":[1735689606,0,1735693217,1797993962033]}}', 1, '2026-12-23 02:46:02.259652+00');
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (5, '9766ccae-a692-44e9-8e1b-70655de13d84', 'media--image', 'media', 1, 1, 'image 1', NULL, false, NULL, '{"":{"langcode":"en","stamp":"kVoP0Iaghfaz1U3DO4FgjR","version":[1735689608,1,1735693217,1797993961629]},"de":{"langcode":"en","stamp":"kVoP0Iaghfaz1U3DO4FgjR","version":[1735689608,1,1735693217,1797993961720]}}', 1, '2026-12-23 02:46:02.28106+00');
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (6, 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', 'paragraph--text', 'paragraph', 1, 1, NULL, NULL, false, NULL, '{"":{"langcode":"en","stamp":null,"version":[0,1,1735693217,1797993961223]},"de":{"langcode":"en","stamp":null,"version":[0,1,1735693217,1797993961281]}}', 1, '2026-12-23 02:46:02.308419+00');
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (7, 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--article', 'node', 1, 2, 'Ferries and their ''times''', NULL, false, NULL, '{"":{"langcode":"en","stamp":null,"version":[1735693218,5,1735696818,1797993964758]},"de":{"langcode":"de","stamp":null,"version":[1735689616,5,1735696818,1797993964810]}}', 2, '2026-12-23 02:46:05.074102+00');
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (8, '9f187771-8d63-434e-af20-0d527cb61da4', 'file--file', 'file', 1, 1, 'routes.txt', 'public://maps/routes.txt', false, NULL, '{"":{"langcode":"en","stamp":"v1r2xssxFBKcPU1MZQl76Q","version":[1735696826,0,1735700430,1797993975809]}}', 3, '2026-12-23 02:46:16.012926+00');
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (9, 'f9c30929-0a37-4fe1-80ba-0d75b2b01cdd', 'media--image', 'media', 1, 1, 'image 2', NULL, false, NULL, '{"":{"langcode":"en","stamp":"PVl_VVIx6sy9XDJPwNfwZc","version":[1735696827,2,1735700430,1797993974959]},"de":{"langcode":"en","stamp":"PVl_VVIx6sy9XDJPwNfwZc","version":[1735696827,2,1735700430,1797993975176]}}', 3, '2026-12-23 02:46:16.104737+00');
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (10, '5a746201-e17e-491d-a817-3a506a5940b0', 'node--page', 'node', 1, 1, 'North', NULL, true, NULL, '{"":{"langcode":"en","stamp":"nSb62P48NdjFuYZkJtW32y","version":[1735696822,9,1735700430,1797993973111]},"de":{"langcode":"en","stamp":"nSb62P48NdjFuYZkJtW32y","version":[1735696822,9,1735700430,1797993973328]}}', 3, '2026-12-23 02:46:16.282439+00');
INSERT INTO ferry_data.entities OVERRIDING SYSTEM VALUE VALUES (11, '884ee065-626a-4bc6-88ee-7d0439aab993', 'paragraph--text', 'paragraph', 1, 1, NULL, NULL, false, NULL, '{"":{"langcode":"en","stamp":"XFefRm1J3TiVtmVPDITPVi","version":[0,2,1735700430,1797993974087]},"de":{"langcode":"en","stamp":"6NACKvtkmvbohRXfEKIuvV","version":[0,2,1735700430,1797993974378]}}', 3, '2026-12-23 02:46:16.282439+00');
INSERT INTO ferry_data.file_usages VALUES (5, 4);
INSERT INTO ferry_data.file_usages VALUES (9, 8);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (3, 1, NULL, '{"type":"node--page","language":"","channel":null,"cursor":{}}', 'full', NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (7, 1, NULL, '{"type":"node--page","language":"de","channel":null,"cursor":{}}', 'full', NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (1, 1, NULL, '{"type":"node--article","language":"","channel":null,"cursor":{}}', 'full', 1735689615);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (5, 1, NULL, '{"type":"node--article","language":"de","channel":null,"cursor":{}}', 'full', 1735689616);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (11, 2, NULL, '{"type":"node--page","language":"","channel":null,"cursor":{}}', 'full', NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (15, 2, NULL, '{"type":"node--page","language":"de","channel":null,"cursor":{}}', 'full', NULL);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (9, 2, NULL, '{"type":"node--article","language":"","channel":null,"cursor":{}}', 'stamps', 1735693218);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (13, 2, NULL, '{"type":"node--article","language":"de","channel":null,"cursor":{}}', 'stamps', 1735689616);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (17, 3, NULL, '{"type":"node--article","language":"","channel":null,"cursor":{}}', 'stamps', 1735696829);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (19, 3, NULL, '{"type":"node--page","language":"","channel":null,"cursor":{}}', 'full', 1735696824);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (21, 3, NULL, '{"type":"node--article","language":"de","channel":null,"cursor":{}}', 'stamps', 1735696830);
INSERT INTO ferry_data.listings OVERRIDING SYSTEM VALUE VALUES (23, 3, NULL, '{"type":"node--page","language":"de","channel":null,"cursor":{}}', 'full', 1735696824);
INSERT INTO ferry_data.migrations VALUES (1, '2026-12-23 02:45:59.293873+00');
INSERT INTO ferry_data.migrations VALUES (2, '2026-12-23 02:45:59.293873+00');
INSERT INTO ferry_data.migrations VALUES (3, '2026-12-23 02:45:59.293873+00');
INSERT INTO ferry_data.migrations VALUES (4, '2026-12-23 02:45:59.293873+00');
INSERT INTO ferry_data.names VALUES (3, 'alias::/ferries', 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--article');
INSERT INTO ferry_data.names VALUES (3, 'number:node:2', 'd4884f83-8e37-4c6b-ba09-5c9d17b44405', 'node--article');
INSERT INTO ferry_data.names VALUES (3, 'number:node:6', '37e34b89-462a-4cb2-8328-10877548e984', 'node--article');
INSERT INTO ferry_data.names VALUES (3, 'number:node:3', '5a746201-e17e-491d-a817-3a506a5940b0', 'node--page');
INSERT INTO ferry_data.names VALUES (3, 'number:node:4', '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', 'node--page');
INSERT INTO ferry_data.names VALUES (3, 'number:node:5', '23806a31-ac65-4585-b998-49ebab48acb2', 'node--page');
INSERT INTO ferry_data.names VALUES (3, 'number:media:1', '9766ccae-a692-44e9-8e1b-70655de13d84', 'media--image');
INSERT INTO ferry_data.names VALUES (3, 'number:media:2', 'f9c30929-0a37-4fe1-80ba-0d75b2b01cdd', 'media--image');
INSERT INTO ferry_data.names VALUES (3, 'file:public://photos/quay.txt', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file');
INSERT INTO ferry_data.names VALUES (3, 'number:file:1', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', 'file--file');
INSERT INTO ferry_data.names VALUES (3, 'file:public://maps/routes.txt', '9f187771-8d63-434e-af20-0d527cb61da4', 'file--file');
INSERT INTO ferry_data.names VALUES (3, 'number:file:2', '9f187771-8d63-434e-af20-0d527cb61da4', 'file--file');
INSERT INTO ferry_data.notes OVERRIDING SYSTEM VALUE VALUES (1, 1, 1, 'warning', 'field_related[0] points at an entity that the source has deleted', '2026-12-23 02:46:02.342477+00');
INSERT INTO ferry_data.notes OVERRIDING SYSTEM VALUE VALUES (2, 2, 11, 'warning', 'field_related[0] points at an entity that the source has deleted', '2026-12-23 02:46:05.099323+00');
INSERT INTO ferry_data.notes OVERRIDING SYSTEM VALUE VALUES (3, 3, 21, 'warning', 'field_related[0] points at an entity that the source has deleted', '2026-12-23 02:46:15.113517+00');
INSERT INTO ferry_data.phases VALUES (1, 'listing', '2026-12-23 02:46:01.071799+00');
INSERT INTO ferry_data.phases VALUES (1, 'importing', '2026-12-23 02:46:01.328248+00');
INSERT INTO ferry_data.phases VALUES (1, 'checking', '2026-12-23 02:46:02.381054+00');
INSERT INTO ferry_data.phases VALUES (1, 'linking', '2026-12-23 02:46:02.556429+00');
INSERT INTO ferry_data.phases VALUES (1, 'indexing', '2026-12-23 02:46:02.584262+00');
INSERT INTO ferry_data.phases VALUES (2, 'listing', '2026-12-23 02:46:04.40592+00');
INSERT INTO ferry_data.phases VALUES (2, 'importing', '2026-12-23 02:46:04.63368+00');
INSERT INTO ferry_data.phases VALUES (2, 'checking', '2026-12-23 02:46:05.216964+00');
INSERT INTO ferry_data.phases VALUES (2, 'linking', '2026-12-23 02:46:05.507242+00');
INSERT INTO ferry_data.phases VALUES (2, 'indexing', '2026-12-23 02:46:05.552125+00');
INSERT INTO ferry_data.phases VALUES (3, 'listing', '2026-12-23 02:46:12.822438+00');
INSERT INTO ferry_data.phases VALUES (3, 'importing', '2026-12-23 02:46:13.625695+00');
INSERT INTO ferry_data.phases VALUES (3, 'breaking', '2026-12-23 02:46:16.289644+00');
INSERT INTO ferry_data.policies VALUES ('ce7427cb-c306-404a-8923-dccf2f07e5d6', 'create-only');
INSERT INTO ferry_data.pulls OVERRIDING SYSTEM VALUE VALUES (1, 'first', 1, '{"lang": [], "force": false, "prune": false, "types": [], "dryRun": false, "follow": [], "strict": false, "noFiles": false, "channels": [], "noFollow": [], "uuidCount": 0, "forcePrune": false}', '{"url":"http://site.invalid","apiPrefix":"/jsonapi","languages":{"":"","de":"de"},"types":{"configurable_language--configurable_language":{"entityType":"configurable_language","bundle":"configurable_language","path":"/configurable_language/configurable_language"},"contact_message--feedback":{"entityType":"contact_message","bundle":"feedback","path":"/contact_message/feedback"},"file--file":{"entityType":"file","bundle":"file","path":"/file/file"},"media--image":{"entityType":"media","bundle":"image","path":"/media/image"},"media_type--media_type":{"entityType":"media_type","bundle":"media_type","path":"/media_type/media_type"},"menu--menu":{"entityType":"menu","bundle":"menu","path":"/menu/menu"},"node--article":{"entityType":"node","bundle":"article","path":"/node/article"},"node--page":{"entityType":"node","bundle":"page","path":"/node/page"},"node_type--node_type":{"entityType":"node_type","bundle":"node_type","path":"/node_type/node_type"},"paragraph--text":{"entityType":"paragraph","bundle":"text","path":"/paragraph/text"},"paragraphs_type--paragraphs_type":{"entityType":"paragraphs_type","bundle":"paragraphs_type","path":"/paragraphs_type/paragraphs_type"},"path_alias--path_alias":{"entityType":"path_alias","bundle":"path_alias","path":"/path_alias/path_alias"},"search_task--search_task":{"entityType":"search_task","bundle":"search_task","path":"/search_task/search_task"},"taxonomy_term--tags":{"entityType":"taxonomy_term","bundle":"tags","path":"/taxonomy_term/tags"},"taxonomy_vocabulary--taxonomy_vocabulary":{"entityType":"taxonomy_vocabulary","bundle":"taxonomy_vocabulary","path":"/taxonomy_vocabulary/taxonomy_vocabulary"},"user--user":{"entityType":"user","bundle":"user","path":"/user/user"}},"channels":[],"publicFilesPath":"/sites/default/files/","seenHosts":[],"loggedIn":false,"learnedAt":1797993960988}', 'done', 'ended', NULL, NULL, false, 1, 1735693217, '{"open": 0, "drafts": 0, "failed": 0, "paused": 0, "waited": 4, "created": 7, "deleted": 0, "updated": 0, "entities": 7, "warnings": 1, "unchanged": 0}', 26, 36303, 629, '96b571569d-vm_19627_c954', NULL, '-infinity', true, NULL, '2026-12-23 02:46:00.800775+00', '2026-12-23 02:46:02.6486+00');
INSERT INTO ferry_data.pulls OVERRIDING SYSTEM VALUE VALUES (2, 'second', 1, '{"lang": [], "force": false, "prune": false, "types": [], "dryRun": false, "follow": [], "strict": false, "noFiles": false, "channels": [], "noFollow": [], "uuidCount": 0, "forcePrune": false}', '{"url":"http://site.invalid","apiPrefix":"/jsonapi","languages":{"":"","de":"de"},"types":{"configurable_language--configurable_language":{"entityType":"configurable_language","bundle":"configurable_language","path":"/configurable_language/configurable_language"},"contact_message--feedback":{"entityType":"contact_message","bundle":"feedback","path":"/contact_message/feedback"},"file--file":{"entityType":"file","bundle":"file","path":"/file/file"},"media--image":{"entityType":"media","bundle":"image","path":"/media/image"},"media_type--media_type":{"entityType":"media_type","bundle":"media_type","path":"/media_type/media_type"},"menu--menu":{"entityType":"menu","bundle":"menu","path":"/menu/menu"},"node--article":{"entityType":"node","bundle":"article","path":"/node/article"},"node--page":{"entityType":"node","bundle":"page","path":"/node/page"},"node_type--node_type":{"entityType":"node_type","bundle":"node_type","path":"/node_type/node_type"},"paragraph--text":{"entityType":"paragraph","bundle":"text","path":"/paragraph/text"},"paragraphs_type--paragraphs_type":{"entityType":"paragraphs_type","bundle":"paragraphs_type","path":"/paragraphs_type/paragraphs_type"},"path_alias--path_alias":{"entityType":"path_alias","bundle":"path_alias","path":"/path_alias/path_alias"},"search_task--search_task":{"entityType":"search_task","bundle":"search_task","path":"/search_task/search_task"},"taxonomy_term--tags":{"entityType":"taxonomy_term","bundle":"tags","path":"/taxonomy_term/tags"},"taxonomy_vocabulary--taxonomy_vocabulary":{"entityType":"taxonomy_vocabulary","bundle":"taxonomy_vocabulary","path":"/taxonomy_vocabulary/taxonomy_vocabulary"},"user--user":{"entityType":"user","bundle":"user","path":"/user/user"}},"channels":[],"publicFilesPath":"/sites/default/files/","seenHosts":[],"loggedIn":false,"learnedAt":1797993960988}', 'done', 'ended', NULL, NULL, false, 1, 1735696818, '{"open": 0, "drafts": 0, "failed": 0, "paused": 0, "waited": 2, "created": 0, "deleted": 0, "updated": 1, "entities": 7, "warnings": 1, "unchanged": 6}', 21, 23043, 479, '96b571569d-vm_19719_ff4f', NULL, '-infinity', true, NULL, '2026-12-23 02:46:04.11957+00', '2026-12-23 02:46:05.620936+00');
INSERT INTO ferry_data.pulls OVERRIDING SYSTEM VALUE VALUES (3, 'unfinished', 1, '{"lang": [], "force": false, "prune": false, "types": [], "dryRun": false, "follow": [], "strict": false, "noFiles": false, "channels": [], "noFollow": [], "uuidCount": 0, "forcePrune": false}', '{"url":"http://site.invalid","apiPrefix":"/jsonapi","languages":{"":"","de":"de"},"types":{"configurable_language--configurable_language":{"entityType":"configurable_language","bundle":"configurable_language","path":"/configurable_language/configurable_language"},"contact_message--feedback":{"entityType":"contact_message","bundle":"feedback","path":"/contact_message/feedback"},"file--file":{"entityType":"file","bundle":"file","path":"/file/file"},"media--image":{"entityType":"media","bundle":"image","path":"/media/image"},"media_type--media_type":{"entityType":"media_type","bundle":"media_type","path":"/media_type/media_type"},"menu--menu":{"entityType":"menu","bundle":"menu","path":"/menu/menu"},"node--article":{"entityType":"node","bundle":"article","path":"/node/article"},"node--page":{"entityType":"node","bundle":"page","path":"/node/page"},"node_type--node_type":{"entityType":"node_type","bundle":"node_type","path":"/node_type/node_type"},"paragraph--text":{"entityType":"paragraph","bundle":"text","path":"/paragraph/text"},"paragraphs_type--paragraphs_type":{"entityType":"paragraphs_type","bundle":"paragraphs_type","path":"/paragraphs_type/paragraphs_type"},"path_alias--path_alias":{"entityType":"path_alias","bundle":"path_alias","path":"/path_alias/path_alias"},"search_task--search_task":{"entityType":"search_task","bundle":"search_task","path":"/search_task/search_task"},"taxonomy_term--tags":{"entityType":"taxonomy_term","bundle":"tags","path":"/taxonomy_term/tags"},"taxonomy_vocabulary--taxonomy_vocabulary":{"entityType":"taxonomy_vocabulary","bundle":"taxonomy_vocabulary","path":"/taxonomy_vocabulary/taxonomy_vocabulary"},"user--user":{"entityType":"user","bundle":"user","path":"/user/user"}},"channels":[],"publicFilesPath":"/sites/default/files/","seenHosts":[],"loggedIn":false,"learnedAt":1797993960988}', 'running', 'breaking', NULL, NULL, false, 0, 1735700430, '{"open": 5, "drafts": 0, "failed": 0, "paused": 5, "waited": 7, "created": 2, "deleted": 0, "updated": 0, "entities": 14, "warnings": 1, "unchanged": 7}', 15, 49386, 1097, '96b571569d-vm_19761_c3ab', 'vm_19761_c3ab', '2026-12-23 02:46:21.619678+00', false, NULL, '2026-12-23 02:46:12.142616+00', NULL);
INSERT INTO ferry_data.refs VALUES (3, NULL, 1, 0, 0, false, true, 'en', 'vid', 'relationship', 'not_followed', '5d44b2de-7ccf-455f-a8b4-16bf950de0bd', NULL, '{"drupal_internal__target_id":"tags"}');
INSERT INTO ferry_data.refs VALUES (3, NULL, 1, 1, 0, false, false, 'en', 'revision_user', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (4, NULL, 1, 0, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (5, 2, 1, 0, 0, false, true, 'en', 'bundle', 'relationship', 'resolved', 'e02fef7e-bd4d-483f-9045-cc825cbc63d5', NULL, '{"drupal_internal__target_id":"image"}');
INSERT INTO ferry_data.refs VALUES (5, NULL, 1, 1, 0, false, false, 'en', 'revision_user', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (5, NULL, 1, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (5, 4, 1, 3, 0, false, false, 'en', 'thumbnail', 'relationship', 'resolved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', NULL, '{"alt":"The quay","title":null,"width":96,"height":64,"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (5, 4, 1, 4, 0, false, false, 'en', 'field_media_image', 'relationship', 'resolved', 'e7a03862-bdf6-4be1-be0b-df5743d645cd', NULL, '{"alt":"The quay","title":null,"width":96,"height":64,"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (6, 1, 1, 0, 0, false, true, 'en', 'paragraph_type', 'relationship', 'resolved', '824c5397-a25b-4495-a215-c3405e11bd8b', NULL, '{"drupal_internal__target_id":"text"}');
INSERT INTO ferry_data.refs VALUES (6, 5, 1, 1, 0, false, false, 'en', 'body', 'embed', 'resolved', '9766ccae-a692-44e9-8e1b-70655de13d84', NULL, '{"tag":"drupal-media"}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 1, 0, 0, false, true, 'en', 'node_type', 'relationship', 'not_followed', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', NULL, '{"drupal_internal__target_id":"article"}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 1, 1, 0, false, false, 'en', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 1, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, 3, 1, 3, 0, false, false, 'en', 'field_tags', 'relationship', 'resolved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 1, 4, 0, false, false, 'en', 'field_related', 'relationship', 'missing', NULL, NULL, '{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#missing","meta":{"about":"What the ''missing'' identifier means."}}}}');
INSERT INTO ferry_data.refs VALUES (7, 6, 1, 5, 0, true, false, 'en', 'field_sections', 'relationship', 'resolved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', NULL, '{"target_revision_id":1,"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 1, 0, 0, false, true, 'de', 'node_type', 'relationship', 'not_followed', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', NULL, '{"drupal_internal__target_id":"article"}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 1, 1, 0, false, false, 'de', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 1, 2, 0, false, false, 'de', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, 3, 1, 3, 0, false, false, 'de', 'field_tags', 'relationship', 'resolved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 1, 4, 0, false, false, 'de', 'field_related', 'relationship', 'missing', NULL, NULL, '{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#missing","meta":{"about":"What the ''missing'' identifier means."}}}}');
INSERT INTO ferry_data.refs VALUES (7, 6, 1, 5, 0, true, false, 'de', 'field_sections', 'relationship', 'resolved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', NULL, '{"target_revision_id":1,"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 2, 0, 0, false, true, 'en', 'node_type', 'relationship', 'not_followed', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', NULL, '{"drupal_internal__target_id":"article"}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 2, 1, 0, false, false, 'en', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 2, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, 3, 2, 3, 0, false, false, 'en', 'field_tags', 'relationship', 'resolved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 2, 4, 0, false, false, 'en', 'field_related', 'relationship', 'missing', NULL, NULL, '{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#missing","meta":{"about":"What the ''missing'' identifier means."}}}}');
INSERT INTO ferry_data.refs VALUES (7, 6, 2, 5, 0, true, false, 'en', 'field_sections', 'relationship', 'resolved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', NULL, '{"target_revision_id":1,"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 2, 0, 0, false, true, 'de', 'node_type', 'relationship', 'not_followed', 'e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370', NULL, '{"drupal_internal__target_id":"article"}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 2, 1, 0, false, false, 'de', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 2, 2, 0, false, false, 'de', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, 3, 2, 3, 0, false, false, 'de', 'field_tags', 'relationship', 'resolved', 'ce7427cb-c306-404a-8923-dccf2f07e5d6', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (7, NULL, 2, 4, 0, false, false, 'de', 'field_related', 'relationship', 'missing', NULL, NULL, '{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#missing","meta":{"about":"What the ''missing'' identifier means."}}}}');
INSERT INTO ferry_data.refs VALUES (7, 6, 2, 5, 0, true, false, 'de', 'field_sections', 'relationship', 'resolved', 'ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea', NULL, '{"target_revision_id":1,"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (8, NULL, 1, 0, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (9, 2, 1, 0, 0, false, true, 'en', 'bundle', 'relationship', 'resolved', 'e02fef7e-bd4d-483f-9045-cc825cbc63d5', NULL, '{"drupal_internal__target_id":"image"}');
INSERT INTO ferry_data.refs VALUES (9, NULL, 1, 1, 0, false, false, 'en', 'revision_user', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (9, NULL, 1, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (9, 8, 1, 3, 0, false, false, 'en', 'thumbnail', 'relationship', 'resolved', '9f187771-8d63-434e-af20-0d527cb61da4', NULL, '{"alt":"Map","title":null,"width":96,"height":64,"drupal_internal__target_id":2}');
INSERT INTO ferry_data.refs VALUES (9, 8, 1, 4, 0, false, false, 'en', 'field_media_image', 'relationship', 'resolved', '9f187771-8d63-434e-af20-0d527cb61da4', NULL, '{"alt":"Map","title":null,"width":96,"height":64,"drupal_internal__target_id":2}');
INSERT INTO ferry_data.refs VALUES (11, 1, 1, 0, 0, false, true, 'en', 'paragraph_type', 'relationship', 'resolved', '824c5397-a25b-4495-a215-c3405e11bd8b', NULL, '{"drupal_internal__target_id":"text"}');
INSERT INTO ferry_data.refs VALUES (11, 9, 1, 1, 0, false, false, 'en', 'body', 'embed', 'resolved', 'f9c30929-0a37-4fe1-80ba-0d75b2b01cdd', NULL, '{"tag":"drupal-media"}');
INSERT INTO ferry_data.refs VALUES (10, NULL, 1, 0, 0, false, true, 'en', 'node_type', 'relationship', 'not_followed', 'ff9b293c-e45c-48f3-b5e9-19c287382abb', NULL, '{"drupal_internal__target_id":"page"}');
INSERT INTO ferry_data.refs VALUES (10, NULL, 1, 1, 0, false, false, 'en', 'revision_uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (10, NULL, 1, 2, 0, false, false, 'en', 'uid', 'relationship', 'not_followed', '610ca6c7-f8f0-4d71-82cf-29e3a1099747', NULL, '{"drupal_internal__target_id":1}');
INSERT INTO ferry_data.refs VALUES (10, NULL, 1, 3, 0, false, false, 'en', 'field_related', 'relationship', 'pending', '4a47644f-eb00-4b11-8ddb-578b39ef3fd3', NULL, '{"drupal_internal__target_id":4}');
INSERT INTO ferry_data.remotes OVERRIDING SYSTEM VALUE VALUES (1, 'site', 'http://site.invalid', '{"hosts": [], "follow": [], "policy": "update", "retries": 8, "noFollow": [], "fileHosts": [], "languages": ["de"], "typeNames": {}, "concurrency": 2, "keepRevisions": 5, "timeoutSeconds": 120, "disabledProcessors": []}', '{"url":"http://site.invalid","apiPrefix":"/jsonapi","languages":{"":"","de":"de"},"types":{"configurable_language--configurable_language":{"entityType":"configurable_language","bundle":"configurable_language","path":"/configurable_language/configurable_language"},"contact_message--feedback":{"entityType":"contact_message","bundle":"feedback","path":"/contact_message/feedback"},"file--file":{"entityType":"file","bundle":"file","path":"/file/file"},"media--image":{"entityType":"media","bundle":"image","path":"/media/image"},"media_type--media_type":{"entityType":"media_type","bundle":"media_type","path":"/media_type/media_type"},"menu--menu":{"entityType":"menu","bundle":"menu","path":"/menu/menu"},"node--article":{"entityType":"node","bundle":"article","path":"/node/article"},"node--page":{"entityType":"node","bundle":"page","path":"/node/page"},"node_type--node_type":{"entityType":"node_type","bundle":"node_type","path":"/node_type/node_type"},"paragraph--text":{"entityType":"paragraph","bundle":"text","path":"/paragraph/text"},"paragraphs_type--paragraphs_type":{"entityType":"paragraphs_type","bundle":"paragraphs_type","path":"/paragraphs_type/paragraphs_type"},"path_alias--path_alias":{"entityType":"path_alias","bundle":"path_alias","path":"/path_alias/path_alias"},"search_task--search_task":{"entityType":"search_task","bundle":"search_task","path":"/search_task/search_task"},"taxonomy_term--tags":{"entityType":"taxonomy_term","bundle":"tags","path":"/taxonomy_term/tags"},"taxonomy_vocabulary--taxonomy_vocabulary":{"entityType":"taxonomy_vocabulary","bundle":"taxonomy_vocabulary","path":"/taxonomy_vocabulary/taxonomy_vocabulary"},"user--user":{"entityType":"user","bundle":"user","path":"/user/user"}},"channels":[],"publicFilesPath":"/sites/default/files/","seenHosts":[],"loggedIn":false,"learnedAt":1797993960988}', '{"node--page": {"scouted": true, "includes": [], "partTypes": []}, "node--article": {"scouted": true, "includes": ["field_sections"], "partTypes": ["paragraph--text"]}, "node_type--node_type": {"config": true, "includes": [], "partTypes": []}, "media_type--media_type": {"includes": [], "partTypes": [], "unstamped": true}, "paragraphs_type--paragraphs_type": {"includes": [], "partTypes": [], "unstamped": true}, "taxonomy_vocabulary--taxonomy_vocabulary": {"config": true, "includes": [], "partTypes": []}}', false);
INSERT INTO ferry_data.revisions VALUES (1, 1, 1, '2026-12-23 02:46:01.614049+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (2, 1, 1, '2026-12-23 02:46:02.056924+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (3, 1, 1, '2026-12-23 02:46:02.219933+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (4, 1, 1, '2026-12-23 02:46:02.259652+00', 'e7f911d9e753971737d5e4319bb6d3c78964cc076972d6239c01de202b03b423', 17, '["public://photos/quay.txt",17,1735689606]');
INSERT INTO ferry_data.revisions VALUES (5, 1, 1, '2026-12-23 02:46:02.28106+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (6, 1, 1, '2026-12-23 02:46:02.308419+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (7, 1, 1, '2026-12-23 02:46:02.321363+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (7, 2, 2, '2026-12-23 02:46:05.045794+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (8, 1, 3, '2026-12-23 02:46:16.012926+00', '3b7fec3a874b379ed587bab334c2c95472a9b1b2d8f3a658cf97c8f25c66a4ef', 18, '["public://maps/routes.txt",18,1735696826]');
INSERT INTO ferry_data.revisions VALUES (9, 1, 3, '2026-12-23 02:46:16.104737+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (11, 1, 3, '2026-12-23 02:46:16.282439+00', NULL, NULL, NULL);
INSERT INTO ferry_data.revisions VALUES (10, 1, 3, '2026-12-23 02:46:16.282439+00', NULL, NULL, NULL);
INSERT INTO ferry_data.schedules VALUES (1, 21600, '{"lang": [], "force": false, "prune": false, "types": ["node--article"], "uuids": [], "dryRun": false, "follow": [], "remote": "site", "strict": false, "noFiles": false, "channels": [], "noFollow": [], "forcePrune": false}', '2026-12-23 02:46:07.505951+00');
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
INSERT INTO ferry_data.slots VALUES (1, 1, 'vm_19761_c3ab', '2026-12-23 02:46:15.73772+00', NULL);
INSERT INTO ferry_data.slots VALUES (1, 0, 'vm_19761_c3ab', '2026-12-23 02:46:15.899544+00', NULL);
INSERT INTO ferry_data.store VALUES ('96b571569d');
INSERT INTO ferry_data.translations VALUES (1, 1, 'und', 'text', '{"label":"text"}', '{}');
INSERT INTO ferry_data.translations VALUES (2, 1, 'und', 'image', '{"label":"image"}', '{}');
INSERT INTO ferry_data.translations VALUES (3, 1, 'en', 'Boats', '{"drupal_internal__tid":1,"drupal_internal__revision_id":1,"langcode":"en","revision_created":"2025-01-01T00:00:05+00:00","revision_log_message":null,"status":true,"name":"Boats","description":null,"weight":0,"changed":"2025-01-01T00:00:05+00:00","default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"vid":{"type":"taxonomy_vocabulary--taxonomy_vocabulary","id":"5d44b2de-7ccf-455f-a8b4-16bf950de0bd","meta":{"drupal_internal__target_id":"tags"}},"revision_user":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"parent":[{"type":"taxonomy_term--tags","id":"virtual","meta":{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#virtual","meta":{"about":"What the ''virtual'' identifier means."}}}}}]}');
INSERT INTO ferry_data.translations VALUES (4, 1, 'en', 'quay.txt', '{"drupal_internal__fid":1,"langcode":"en","filename":"quay.txt","uri":{"value":"public://photos/quay.txt","url":"/sites/default/files/photos/quay.txt"},"filemime":"text/plain","filesize":17,"status":true,"created":"2025-01-01T00:00:06+00:00","changed":"2025-01-01T00:00:06+00:00"}', '{"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}}}');
INSERT INTO ferry_data.translations VALUES (5, 1, 'en', 'image 1', '{"drupal_internal__mid":1,"drupal_internal__vid":1,"langcode":"en","revision_created":"2025-01-01T00:00:08+00:00","revision_log_message":null,"status":true,"name":"image 1","created":"2025-01-01T00:00:08+00:00","changed":"2025-01-01T00:00:08+00:00","default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"bundle":{"type":"media_type--media_type","id":"e02fef7e-bd4d-483f-9045-cc825cbc63d5","meta":{"drupal_internal__target_id":"image"}},"revision_user":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"thumbnail":{"type":"file--file","id":"e7a03862-bdf6-4be1-be0b-df5743d645cd","meta":{"alt":"The quay","title":null,"width":96,"height":64,"drupal_internal__target_id":1}},"field_media_image":{"type":"file--file","id":"e7a03862-bdf6-4be1-be0b-df5743d645cd","meta":{"alt":"The quay","title":null,"width":96,"height":64,"drupal_internal__target_id":1}}}');
INSERT INTO ferry_data.translations VALUES (6, 1, 'en', NULL, '{"drupal_internal__id":1,"drupal_internal__revision_id":1,"langcode":"en","status":true,"created":"2025-01-01T00:00:14+00:00","parent_id":"2","parent_type":"node","parent_field_name":"field_sections","behavior_settings":[],"default_langcode":true,"revision_translation_affected":true,"body":{"value":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"9766ccae-a692-44e9-8e1b-70655de13d84\"></drupal-media>","format":"full_html","processed":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"9766ccae-a692-44e9-8e1b-70655de13d84\"></drupal-media>","summary":null}}', '{"paragraph_type":{"type":"paragraphs_type--paragraphs_type","id":"824c5397-a25b-4495-a215-c3405e11bd8b","meta":{"drupal_internal__target_id":"text"}}}');
INSERT INTO ferry_data.translations VALUES (7, 1, 'en', 'Ferries', '{"drupal_internal__nid":2,"drupal_internal__vid":4,"langcode":"en","revision_timestamp":"2025-01-01T00:00:16+00:00","revision_log":null,"status":true,"title":"Ferries","created":"2025-01-01T00:00:12+00:00","changed":"2025-01-01T00:00:15+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":"/ferries","pid":2,"langcode":"en"}}', '{"node_type":{"type":"node_type--node_type","id":"e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370","meta":{"drupal_internal__target_id":"article"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_tags":[{"type":"taxonomy_term--tags","id":"ce7427cb-c306-404a-8923-dccf2f07e5d6","meta":{"drupal_internal__target_id":1}}],"field_related":[{"type":"node--page","id":"missing","meta":{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#missing","meta":{"about":"What the ''missing'' identifier means."}}}}}],"field_sections":[{"type":"paragraph--text","id":"ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea","meta":{"target_revision_id":1,"drupal_internal__target_id":1}}]}');
INSERT INTO ferry_data.translations VALUES (7, 1, 'de', 'Fähren', '{"drupal_internal__nid":2,"drupal_internal__vid":4,"langcode":"de","revision_timestamp":"2025-01-01T00:00:16+00:00","revision_log":null,"status":true,"title":"Fähren","created":"2025-01-01T00:00:12+00:00","changed":"2025-01-01T00:00:16+00:00","promote":false,"sticky":false,"default_langcode":false,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"de"}}', '{"node_type":{"type":"node_type--node_type","id":"e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370","meta":{"drupal_internal__target_id":"article"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_tags":[{"type":"taxonomy_term--tags","id":"ce7427cb-c306-404a-8923-dccf2f07e5d6","meta":{"drupal_internal__target_id":1}}],"field_related":[{"type":"node--page","id":"missing","meta":{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#missing","meta":{"about":"What the ''missing'' identifier means."}}}}}],"field_sections":[{"type":"paragraph--text","id":"ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea","meta":{"target_revision_id":1,"drupal_internal__target_id":1}}]}');
INSERT INTO ferry_data.translations VALUES (7, 2, 'en', 'Ferries and their ''times''', '{"drupal_internal__nid":2,"drupal_internal__vid":5,"langcode":"en","revision_timestamp":"2025-01-01T01:00:18+00:00","revision_log":null,"status":true,"title":"Ferries and their ''times''","created":"2025-01-01T00:00:12+00:00","changed":"2025-01-01T01:00:18+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":"/ferries","pid":2,"langcode":"en"}}', '{"node_type":{"type":"node_type--node_type","id":"e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370","meta":{"drupal_internal__target_id":"article"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_tags":[{"type":"taxonomy_term--tags","id":"ce7427cb-c306-404a-8923-dccf2f07e5d6","meta":{"drupal_internal__target_id":1}}],"field_related":[{"type":"node--page","id":"missing","meta":{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#missing","meta":{"about":"What the ''missing'' identifier means."}}}}}],"field_sections":[{"type":"paragraph--text","id":"ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea","meta":{"target_revision_id":1,"drupal_internal__target_id":1}}]}');
INSERT INTO ferry_data.translations VALUES (7, 2, 'de', 'Fähren', '{"drupal_internal__nid":2,"drupal_internal__vid":5,"langcode":"de","revision_timestamp":"2025-01-01T01:00:18+00:00","revision_log":null,"status":true,"title":"Fähren","created":"2025-01-01T00:00:12+00:00","changed":"2025-01-01T00:00:16+00:00","promote":false,"sticky":false,"default_langcode":false,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"de"}}', '{"node_type":{"type":"node_type--node_type","id":"e4c5c37e-a1bc-4dbf-aeee-ab4b673ee370","meta":{"drupal_internal__target_id":"article"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_tags":[{"type":"taxonomy_term--tags","id":"ce7427cb-c306-404a-8923-dccf2f07e5d6","meta":{"drupal_internal__target_id":1}}],"field_related":[{"type":"node--page","id":"missing","meta":{"links":{"help":{"href":"https://www.drupal.org/docs/8/modules/json-api/core-concepts#missing","meta":{"about":"What the ''missing'' identifier means."}}}}}],"field_sections":[{"type":"paragraph--text","id":"ab90d25f-c725-49e6-81fa-5bdbf3d4b5ea","meta":{"target_revision_id":1,"drupal_internal__target_id":1}}]}');
INSERT INTO ferry_data.translations VALUES (8, 1, 'en', 'routes.txt', '{"drupal_internal__fid":2,"langcode":"en","filename":"routes.txt","uri":{"value":"public://maps/routes.txt","url":"/sites/default/files/maps/routes.txt"},"filemime":"text/plain","filesize":18,"status":true,"created":"2025-01-01T02:00:26+00:00","changed":"2025-01-01T02:00:26+00:00"}', '{"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}}}');
INSERT INTO ferry_data.translations VALUES (9, 1, 'en', 'image 2', '{"drupal_internal__mid":2,"drupal_internal__vid":2,"langcode":"en","revision_created":"2025-01-01T02:00:27+00:00","revision_log_message":null,"status":true,"name":"image 2","created":"2025-01-01T02:00:27+00:00","changed":"2025-01-01T02:00:27+00:00","default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"bundle":{"type":"media_type--media_type","id":"e02fef7e-bd4d-483f-9045-cc825cbc63d5","meta":{"drupal_internal__target_id":"image"}},"revision_user":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"thumbnail":{"type":"file--file","id":"9f187771-8d63-434e-af20-0d527cb61da4","meta":{"alt":"Map","title":null,"width":96,"height":64,"drupal_internal__target_id":2}},"field_media_image":{"type":"file--file","id":"9f187771-8d63-434e-af20-0d527cb61da4","meta":{"alt":"Map","title":null,"width":96,"height":64,"drupal_internal__target_id":2}}}');
INSERT INTO ferry_data.translations VALUES (11, 1, 'en', NULL, '{"drupal_internal__id":2,"drupal_internal__revision_id":2,"langcode":"en","status":true,"created":"2025-01-01T02:00:28+00:00","parent_id":"6","parent_type":"node","parent_field_name":"field_sections","behavior_settings":[],"default_langcode":true,"revision_translation_affected":true,"body":{"value":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"f9c30929-0a37-4fe1-80ba-0d75b2b01cdd\"></drupal-media>","format":"full_html","processed":"<drupal-media data-entity-type=\"media\" data-entity-uuid=\"f9c30929-0a37-4fe1-80ba-0d75b2b01cdd\"></drupal-media>","summary":null}}', '{"paragraph_type":{"type":"paragraphs_type--paragraphs_type","id":"824c5397-a25b-4495-a215-c3405e11bd8b","meta":{"drupal_internal__target_id":"text"}}}');
INSERT INTO ferry_data.translations VALUES (10, 1, 'en', 'North', '{"drupal_internal__nid":3,"drupal_internal__vid":9,"langcode":"en","revision_timestamp":"2025-01-01T02:00:22+00:00","revision_log":null,"status":true,"title":"North","created":"2025-01-01T02:00:19+00:00","changed":"2025-01-01T02:00:22+00:00","promote":false,"sticky":false,"default_langcode":true,"revision_translation_affected":true,"path":{"alias":null,"pid":null,"langcode":"en"}}', '{"node_type":{"type":"node_type--node_type","id":"ff9b293c-e45c-48f3-b5e9-19c287382abb","meta":{"drupal_internal__target_id":"page"}},"revision_uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"uid":{"type":"user--user","id":"610ca6c7-f8f0-4d71-82cf-29e3a1099747","meta":{"drupal_internal__target_id":1}},"field_related":[{"type":"node--page","id":"4a47644f-eb00-4b11-8ddb-578b39ef3fd3","meta":{"drupal_internal__target_id":4}}]}');
INSERT INTO ferry_data.usage_index VALUES ('d2197a39fe07430cd5c47d3341f2f6ea725617986933e1251dcd551f39dfb5f7', false, false, NULL);
INSERT INTO ferry_data.usages VALUES (7, 3, false, 'en', 'node--article', '{2,1}');
INSERT INTO ferry_data.usages VALUES (7, 5, false, 'en', 'node--article', '{2,1}');
INSERT INTO ferry_data.usages VALUES (7, 4, false, 'en', 'node--article', '{2,1}');
INSERT INTO ferry_data.usages VALUES (7, 3, false, 'de', 'node--article', '{2,1}');
INSERT INTO ferry_data.usages VALUES (7, 5, false, 'de', 'node--article', '{2,1}');
INSERT INTO ferry_data.usages VALUES (7, 4, false, 'de', 'node--article', '{2,1}');
SELECT pg_catalog.setval('ferry_data.actors_id_seq', 41, true);
SELECT pg_catalog.setval('ferry_data.announcements_id_seq', 4, true);
SELECT pg_catalog.setval('ferry_data.changes_id_seq', 12, true);
SELECT pg_catalog.setval('ferry_data.entities_id_seq', 12, true);
SELECT pg_catalog.setval('ferry_data.listings_id_seq', 24, true);
SELECT pg_catalog.setval('ferry_data.notes_id_seq', 3, true);
SELECT pg_catalog.setval('ferry_data.pulls_id_seq', 3, true);
SELECT pg_catalog.setval('ferry_data.remotes_id_seq', 1, true);
ALTER TABLE ONLY ferry_data.actors
    ADD CONSTRAINT actors_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.actors
    ADD CONSTRAINT actors_uuid_pull_id_key UNIQUE (uuid, pull_id);
ALTER TABLE ONLY ferry_data.announcements
    ADD CONSTRAINT announcements_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.changes
    ADD CONSTRAINT changes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ferry_data.channel_members
    ADD CONSTRAINT channel_members_pkey PRIMARY KEY (remote_id, channel, uuid);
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
ALTER TABLE ONLY ferry_data.policies
    ADD CONSTRAINT policies_pkey PRIMARY KEY (uuid);
ALTER TABLE ONLY ferry_data.pulls
    ADD CONSTRAINT pulls_name_key UNIQUE (name);
ALTER TABLE ONLY ferry_data.pulls
    ADD CONSTRAINT pulls_pkey PRIMARY KEY (id);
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
ALTER TABLE ONLY ferry_data.temporary_files
    ADD CONSTRAINT temporary_files_pkey PRIMARY KEY (file_id);
ALTER TABLE ONLY ferry_data.translations
    ADD CONSTRAINT translations_pkey PRIMARY KEY (entity_id, revision, langcode);
ALTER TABLE ONLY ferry_data.usage_queue
    ADD CONSTRAINT usage_queue_pkey PRIMARY KEY (entity_id);
ALTER TABLE ONLY ferry_data.usages
    ADD CONSTRAINT usages_pkey PRIMARY KEY (source_id, target_id, langcode);
CREATE INDEX actors_by_pull ON ferry_data.actors USING btree (pull_id, id) WHERE (id > 0);
CREATE INDEX actors_open ON ferry_data.actors USING btree (pull_id, state, depth, id) WHERE (ended_at IS NULL);
CREATE INDEX edges_by_target ON ferry_data.edges USING btree (target_id, actor_id);
CREATE INDEX entities_by_file_uri ON ferry_data.entities USING btree (file_uri) WHERE (file_uri IS NOT NULL);
CREATE INDEX entities_by_type ON ferry_data.entities USING btree (type, id);
CREATE INDEX file_usages_by_file ON ferry_data.file_usages USING btree (file_id, entity_id);
CREATE INDEX listings_by_pull ON ferry_data.listings USING btree (pull_id);
CREATE INDEX notes_by_actor ON ferry_data.notes USING btree (actor_id);
CREATE INDEX notes_by_pull ON ferry_data.notes USING btree (pull_id, level, id);
CREATE INDEX phases_by_pull ON ferry_data.phases USING btree (pull_id);
CREATE INDEX pulls_unfinished ON ferry_data.pulls USING btree (id) WHERE (NOT announced);
CREATE INDEX refs_by_target ON ferry_data.refs USING btree (target_id, entity_id) WHERE (target_id IS NOT NULL);
CREATE INDEX refs_waiting_for_name ON ferry_data.refs USING btree (locator) WHERE ((target_uuid IS NULL) AND (locator IS NOT NULL));
CREATE INDEX refs_waiting_for_uuid ON ferry_data.refs USING btree (target_uuid) WHERE ((target_id IS NULL) AND (target_uuid IS NOT NULL) AND (NOT config));
CREATE INDEX revisions_by_body ON ferry_data.revisions USING btree (file_sha256) WHERE (file_sha256 IS NOT NULL);
CREATE UNIQUE INDEX store_is_one_row ON ferry_data.store USING btree ((true));
CREATE UNIQUE INDEX usage_index_is_one_row ON ferry_data.usage_index USING btree ((true));
CREATE INDEX usage_queue_to_climb ON ferry_data.usage_queue USING btree (entity_id) WHERE climb;
CREATE INDEX usages_by_target ON ferry_data.usages USING btree (target_id, source_type, past, source_id, langcode);
CREATE INDEX usages_past ON ferry_data.usages USING btree (target_id, source_type, past, source_id, langcode) WHERE past;
ALTER TABLE ONLY ferry_data.channel_members
    ADD CONSTRAINT channel_members_remote_id_fkey FOREIGN KEY (remote_id) REFERENCES ferry_data.remotes(id);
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
