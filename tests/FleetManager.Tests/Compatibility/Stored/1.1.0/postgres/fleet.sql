--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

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

--
-- Name: journal_take_turn(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.journal_take_turn() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM pg_advisory_xact_lock(TG_RELID::int, 0);
    RETURN NULL;
END
$$;


--
-- Name: refuse_evicted_node(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.refuse_evicted_node() RETURNS trigger
    LANGUAGE plpgsql
    AS $_$
DECLARE
    writer bigint := substring(current_setting('application_name') FROM '^fleetmanager run (\d+)$');
BEGIN
    IF writer IS NOT NULL THEN
        PERFORM FROM nodes WHERE run = writer FOR KEY SHARE;
        IF NOT FOUND THEN
            RAISE 'This node is no longer in the cluster, and other nodes own its readers.';
        END IF;
    END IF;

    RETURN NULL;
END $_$;


--
-- Name: utc_text(bigint); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.utc_text(microseconds bigint) RETURNS text
    LANGUAGE sql STABLE PARALLEL SAFE
    RETURN to_char(('1970-01-01 00:00:00'::timestamp without time zone + (((microseconds / 1000))::double precision * '00:00:00.001'::interval)), 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'::text);


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: acceptance; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.acceptance (
    id bigint NOT NULL,
    visit bigint NOT NULL,
    route text NOT NULL COLLATE pg_catalog."C",
    kind bigint NOT NULL,
    stations text NOT NULL COLLATE pg_catalog."C",
    covers_failure bigint NOT NULL
);


--
-- Name: alert; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.alert (
    id bigint NOT NULL,
    kind bigint NOT NULL,
    at bigint NOT NULL,
    route text NOT NULL COLLATE pg_catalog."C",
    station text NOT NULL COLLATE pg_catalog."C",
    reader text NOT NULL COLLATE pg_catalog."C",
    channel bigint NOT NULL,
    visit bigint NOT NULL,
    since bigint NOT NULL,
    time_limit bigint NOT NULL,
    blind_stations text NOT NULL COLLATE pg_catalog."C",
    next text NOT NULL COLLATE pg_catalog."C",
    ended_at bigint,
    tag_id bigint NOT NULL
);


--
-- Name: label; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.label (
    id bigint NOT NULL,
    text text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: label_period; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.label_period (
    tag_id bigint NOT NULL,
    from_at bigint NOT NULL,
    label_id bigint,
    variant text COLLATE pg_catalog."C",
    origin bigint NOT NULL,
    is_joined bigint NOT NULL,
    is_change bigint NOT NULL,
    set_at bigint NOT NULL,
    set_by bigint NOT NULL,
    stamp bigint
);


--
-- Name: tag; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.tag (
    id bigint NOT NULL,
    hex text NOT NULL COLLATE pg_catalog."C",
    first_visit bigint,
    has_notes bigint NOT NULL,
    serial text COLLATE pg_catalog."C",
    variant text COLLATE pg_catalog."C",
    old_serial_at bigint,
    read_at bigint NOT NULL,
    read_by bigint NOT NULL,
    is_iso bigint NOT NULL
);


--
-- Name: alerts; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.alerts AS
 SELECT alert.id AS "position",
        CASE alert.kind
            WHEN 0 THEN 'tag.overdue'::text
            WHEN 1 THEN 'tag.missing'::text
            ELSE NULL::text
        END AS type,
    tag.hex AS tag,
    ( SELECT label.text
           FROM public.label
          WHERE (label.id = ( SELECT own.label_id
                   FROM public.label_period own
                  WHERE ((own.tag_id = alert.tag_id) AND (own.from_at <= alert.at))
                  ORDER BY own.from_at DESC
                 LIMIT 1))) AS label,
    alert.route,
    alert.station,
    alert.reader,
    alert.channel,
    alert.visit AS visit_id,
    public.utc_text(alert.since) AS since,
    ((alert.time_limit + 500) / 1000) AS limit_ms,
    public.utc_text(alert.at) AS at,
    public.utc_text(alert.ended_at) AS ended_at,
    (alert.blind_stations <> '[]'::text) AS uncertain,
    alert.blind_stations,
    alert.next,
    alert.at AS at_us,
    alert.ended_at AS ended_us
   FROM (public.alert
     JOIN public.tag ON ((tag.id = alert.tag_id)));


--
-- Name: assignment; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.assignment (
    id bigint NOT NULL,
    reader text NOT NULL COLLATE pg_catalog."C",
    reader_key text NOT NULL COLLATE pg_catalog."C",
    channel bigint NOT NULL,
    station text COLLATE pg_catalog."C",
    added_at bigint NOT NULL,
    first_up_at bigint,
    removed_at bigint,
    start_moved_by bigint DEFAULT 0 NOT NULL,
    end_moved_by bigint DEFAULT 0 NOT NULL
);


--
-- Name: assignment_era; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.assignment_era (
    assignment bigint NOT NULL,
    id bigint NOT NULL,
    era bigint NOT NULL,
    at bigint NOT NULL,
    step bigint NOT NULL
);


--
-- Name: block_permit; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.block_permit (
    register bigint NOT NULL,
    "position" bigint NOT NULL,
    visit bigint
);


--
-- Name: changed_sight; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.changed_sight (
    since bigint NOT NULL
);


--
-- Name: mention; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.mention (
    statement bigint NOT NULL,
    number bigint NOT NULL,
    tag_id bigint NOT NULL,
    label_id bigint,
    visit bigint,
    part bigint
);


--
-- Name: statement; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.statement (
    id bigint NOT NULL,
    type text NOT NULL COLLATE pg_catalog."C",
    at bigint NOT NULL,
    stated_by text NOT NULL COLLATE pg_catalog."C",
    reason text COLLATE pg_catalog."C",
    former text COLLATE pg_catalog."C",
    value text COLLATE pg_catalog."C"
);


--
-- Name: changes; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.changes AS
 SELECT statement.id AS "position",
    mention.part AS part_id,
    statement.type,
    public.utc_text(statement.at) AS at,
    statement.stated_by AS changed_by,
    statement.reason,
        CASE
            WHEN ((mention.number > 0) OR (statement.type <> ALL (ARRAY['part.packed'::text, 'part.unpacked'::text]))) THEN statement.former
            ELSE NULL::text
        END AS value_before,
        CASE
            WHEN ((mention.number > 0) OR (statement.type <> ALL (ARRAY['part.packed'::text, 'part.unpacked'::text]))) THEN statement.value
            ELSE NULL::text
        END AS value_after,
    statement.at AS at_us
   FROM (public.statement
     JOIN public.mention ON ((mention.statement = statement.id)));


--
-- Name: cluster; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.cluster (
    generation bigint NOT NULL
);


--
-- Name: content; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.content (
    packing bigint NOT NULL,
    number bigint NOT NULL,
    lot text COLLATE pg_catalog."C",
    unpacked bigint
);


--
-- Name: station_packing; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.station_packing (
    id bigint NOT NULL,
    visit bigint NOT NULL,
    found bigint NOT NULL,
    expected bigint,
    problems bigint NOT NULL
);


--
-- Name: contents; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.contents AS
 SELECT content.packing AS "position",
    outside.part AS container_id,
    inside.part AS part_id,
    content.lot,
    public.utc_text(packed.at) AS packed_at,
    packed.stated_by AS packed_by,
    public.utc_text(taken.at) AS unpacked_at,
    (COALESCE(station_packing.problems, (0)::bigint) <> 0) AS in_doubt,
    packed.at AS packed_us,
    taken.at AS unpacked_us
   FROM (((((public.content
     JOIN public.statement packed ON ((packed.id = content.packing)))
     JOIN public.mention outside ON (((outside.statement = content.packing) AND (outside.number = 0))))
     LEFT JOIN public.mention inside ON (((inside.statement = content.packing) AND (inside.number = content.number))))
     LEFT JOIN public.statement taken ON ((taken.id = content.unpacked)))
     LEFT JOIN public.station_packing ON ((station_packing.id = content.packing)));


--
-- Name: deviation; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.deviation (
    id bigint NOT NULL,
    visit bigint NOT NULL,
    route text NOT NULL COLLATE pg_catalog."C",
    kind bigint NOT NULL,
    station text NOT NULL COLLATE pg_catalog."C",
    at bigint NOT NULL,
    stations text NOT NULL COLLATE pg_catalog."C",
    raised_by bigint NOT NULL,
    revised_by bigint,
    tag_id bigint NOT NULL,
    raised_station text COLLATE pg_catalog."C",
    raised_stations text COLLATE pg_catalog."C"
);


--
-- Name: visit; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.visit (
    id bigint NOT NULL,
    assignment bigint NOT NULL,
    arrived_at bigint NOT NULL,
    arrived_after bigint,
    departed_at bigint,
    departed_before bigint,
    dwell bigint,
    unobserved bigint NOT NULL,
    span_class bigint NOT NULL,
    rssi bigint,
    data text COLLATE pg_catalog."C",
    tag_id bigint NOT NULL,
    label_id bigint,
    part_offset bigint NOT NULL,
    is_stray bigint NOT NULL,
    fields text COLLATE pg_catalog."C"
)
WITH (autovacuum_vacuum_scale_factor='0.01', autovacuum_vacuum_threshold='10000');


--
-- Name: deviations; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.deviations AS
 SELECT ((((named.visit_id || '.'::text) || named.kind) || '.'::text) || named.route) AS deviation_id,
    named.kind,
    tag.hex AS tag,
    label.text AS label,
    named.route,
    named.station,
    public.utc_text(named.at) AS at,
    named.stations,
    named.visit_id,
    named.at AS at_us,
    (visit.id - visit.part_offset) AS part_id,
    (EXISTS ( SELECT 1
           FROM public.acceptance own
          WHERE ((own.visit = named.visit_id) AND (own.route = named.route) AND ((own.kind = named.kind_number) OR ((own.kind = ANY (ARRAY[(0)::bigint, (1)::bigint, (4)::bigint, (12)::bigint])) AND (named.kind_number = ANY (ARRAY[(0)::bigint, (1)::bigint, (4)::bigint, (12)::bigint])))) AND ((own.stations)::jsonb @> (named.stations)::jsonb)))) AS accepted
   FROM (((( SELECT deviation.visit AS visit_id,
            deviation.tag_id,
            deviation.route,
            deviation.station,
            deviation.at,
            deviation.stations,
            deviation.kind AS kind_number,
                CASE deviation.kind
                    WHEN 0 THEN 'skipped'::text
                    WHEN 1 THEN 'unconfirmed'::text
                    WHEN 2 THEN 'repeated'::text
                    WHEN 3 THEN 'backward'::text
                    WHEN 4 THEN 'joined'::text
                    WHEN 5 THEN 'too-short'::text
                    WHEN 6 THEN 'too-long'::text
                    WHEN 7 THEN 'too-soon'::text
                    WHEN 8 THEN 'too-late'::text
                    WHEN 9 THEN 'not-passed'::text
                    WHEN 10 THEN 'rework-limit'::text
                    WHEN 11 THEN 'unidentified'::text
                    WHEN 12 THEN 'incomplete'::text
                    ELSE NULL::text
                END AS kind
           FROM public.deviation
          WHERE (deviation.revised_by IS NULL)) named
     JOIN public.tag ON ((tag.id = named.tag_id)))
     JOIN public.visit ON ((visit.id = named.visit_id)))
     LEFT JOIN public.label ON ((label.id = visit.label_id)));


--
-- Name: era; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.era (
    id bigint NOT NULL,
    node text NOT NULL COLLATE pg_catalog."C",
    run bigint NOT NULL,
    at bigint NOT NULL,
    span bigint NOT NULL,
    host_lead bigint NOT NULL,
    uptime bigint NOT NULL,
    last_at bigint,
    shift_least bigint,
    shift_most bigint,
    placement bigint DEFAULT 0 NOT NULL,
    pause bigint DEFAULT 0 NOT NULL
);


--
-- Name: era_shift; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.era_shift (
    era bigint NOT NULL,
    shift_least bigint NOT NULL,
    shift_most bigint NOT NULL
);


--
-- Name: event_label; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.event_label (
    tag_id bigint NOT NULL,
    id bigint NOT NULL,
    label_id bigint,
    variant text COLLATE pg_catalog."C"
);


--
-- Name: former_name; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.former_name (
    former text NOT NULL COLLATE pg_catalog."C",
    station text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: gap; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.gap (
    id bigint NOT NULL,
    assignment bigint NOT NULL,
    from_at bigint NOT NULL,
    to_at bigint,
    reason bigint NOT NULL,
    detail text NOT NULL COLLATE pg_catalog."C",
    from_stamp bigint,
    to_stamp bigint,
    ended_in bigint
);


--
-- Name: gaps; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.gaps AS
 SELECT gap.id AS gap_id,
    assignment.reader,
    assignment.channel,
    assignment.station,
    public.utc_text(gap.from_at) AS from_at,
    public.utc_text(gap.to_at) AS to_at,
        CASE gap.reason
            WHEN 0 THEN 'unreachable'::text
            WHEN 1 THEN 'no-head'::text
            WHEN 2 THEN 'device-fault'::text
            WHEN 3 THEN 'antenna-off'::text
            WHEN 4 THEN 'disabled'::text
            WHEN 5 THEN 'overflow'::text
            WHEN 6 THEN 'stopped'::text
            WHEN 7 THEN 'overloaded'::text
            WHEN 8 THEN 'clock-step'::text
            WHEN 9 THEN 'command'::text
            ELSE NULL::text
        END AS reason,
    gap.detail,
    gap.from_at AS from_us,
    gap.to_at AS to_us
   FROM (public.gap
     JOIN public.assignment ON ((assignment.id = gap.assignment)));


--
-- Name: import; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.import (
    id bigint NOT NULL,
    source text NOT NULL COLLATE pg_catalog."C",
    source_key text NOT NULL COLLATE pg_catalog."C",
    state bigint NOT NULL,
    visits bigint NOT NULL,
    stored bigint NOT NULL,
    published bigint DEFAULT 0 NOT NULL,
    at bigint NOT NULL,
    changed_by bigint NOT NULL,
    imported_by text NOT NULL COLLATE pg_catalog."C",
    withdrawn_at bigint,
    withdrawn_by text COLLATE pg_catalog."C",
    reason text COLLATE pg_catalog."C"
);


--
-- Name: import_page; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.import_page (
    id bigint NOT NULL,
    import bigint NOT NULL,
    visits bigint NOT NULL,
    is_published bigint DEFAULT 0 NOT NULL
);


--
-- Name: import_place; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.import_place (
    id bigint NOT NULL,
    import bigint NOT NULL,
    given text NOT NULL COLLATE pg_catalog."C",
    station text NOT NULL COLLATE pg_catalog."C",
    visits bigint NOT NULL,
    first_at bigint NOT NULL,
    last_at bigint NOT NULL,
    longest bigint NOT NULL
);


--
-- Name: imported_visit; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.imported_visit (
    id bigint NOT NULL,
    place bigint NOT NULL,
    tag text NOT NULL COLLATE pg_catalog."C",
    label text COLLATE pg_catalog."C",
    arrived_at bigint NOT NULL,
    departed_at bigint NOT NULL
);


--
-- Name: journal; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.journal (
    ordering bigint NOT NULL,
    deleted boolean NOT NULL,
    persistence_id text NOT NULL COLLATE pg_catalog."C",
    sequence_number bigint NOT NULL,
    created bigint NOT NULL,
    message bytea NOT NULL,
    manifest text,
    identifier integer
);


--
-- Name: journal_block; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.journal_block (
    last_ordering bigint NOT NULL,
    first_ordering bigint NOT NULL,
    records bigint NOT NULL,
    from_at bigint NOT NULL,
    until_at bigint NOT NULL,
    journal_end bigint NOT NULL,
    previous bytea NOT NULL,
    digest bytea NOT NULL,
    content bytea NOT NULL
);
ALTER TABLE ONLY public.journal_block ALTER COLUMN content SET STORAGE EXTERNAL;


--
-- Name: journal_identity; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.journal_identity (
    id text NOT NULL,
    home text
);


--
-- Name: journal_mark; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.journal_mark (
    journal text NOT NULL COLLATE pg_catalog."C",
    ordering bigint NOT NULL,
    batch bigint
);


--
-- Name: journal_ordering_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.journal ALTER COLUMN ordering ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.journal_ordering_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: keyed_command; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.keyed_command (
    key text NOT NULL COLLATE pg_catalog."C",
    command text NOT NULL COLLATE pg_catalog."C",
    started bigint NOT NULL,
    ended bigint
);


--
-- Name: keyed_event; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.keyed_event (
    key text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL
);


--
-- Name: label_notice; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.label_notice (
    cause bigint NOT NULL,
    number bigint NOT NULL,
    tag_id bigint NOT NULL,
    from_at bigint NOT NULL,
    label text COLLATE pg_catalog."C",
    variant text COLLATE pg_catalog."C"
);


--
-- Name: labels; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.labels AS
 SELECT spans.tag,
    spans.label,
    public.utc_text(spans.from_us) AS from_at,
    public.utc_text(spans.to_us) AS to_at,
    spans.from_us,
    spans.to_us,
    spans.variant
   FROM ( SELECT tag.hex AS tag,
            label.text AS label,
            own.variant,
            NULLIF(own.from_at, '-2305843009213693951'::bigint) AS from_us,
            ( SELECT min(later.from_at) AS min
                   FROM public.label_period later
                  WHERE ((later.tag_id = own.tag_id) AND (later.from_at > own.from_at))) AS to_us
           FROM ((public.label_period own
             JOIN public.tag ON ((tag.id = own.tag_id)))
             JOIN public.label ON ((label.id = own.label_id)))) spans;


--
-- Name: line; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.line (
    id bigint NOT NULL,
    at bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    changes_routes bigint NOT NULL,
    stamp bigint
);


--
-- Name: links; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.links (
    link text NOT NULL,
    run bigint NOT NULL
);


--
-- Name: migrations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.migrations (
    script text NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL,
    shape text
);


--
-- Name: nodes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.nodes (
    run bigint NOT NULL,
    name text NOT NULL,
    address text NOT NULL,
    is_member boolean NOT NULL,
    beat bigint DEFAULT 0 NOT NULL
);


--
-- Name: outputs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.outputs (
    name text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL
);


--
-- Name: packing_due; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.packing_due (
    visit bigint NOT NULL
);


--
-- Name: part; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.part (
    id bigint NOT NULL,
    tag_id bigint NOT NULL,
    label_id bigint,
    variant text COLLATE pg_catalog."C",
    status bigint NOT NULL,
    route text COLLATE pg_catalog."C",
    reached text COLLATE pg_catalog."C",
    heading bigint NOT NULL,
    faults text COLLATE pg_catalog."C",
    last_visit bigint,
    began_at bigint NOT NULL,
    ended_at bigint,
    since_at bigint,
    until_at bigint,
    open_at bigint
);


--
-- Name: parts; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.parts AS
 SELECT part.id AS part_id,
    COALESCE(label.text, tag.hex) AS part,
    label.text AS label,
    part.variant,
    tag.hex AS tag,
    part.route,
        CASE part.status
            WHEN 0 THEN 'unseen'::text
            WHEN 1 THEN 'in-progress'::text
            WHEN 2 THEN 'finished'::text
            WHEN 3 THEN 'nonconforming'::text
            WHEN 4 THEN 'incomplete'::text
            WHEN 6 THEN 'scrapped'::text
            ELSE NULL::text
        END AS status,
    assignment.station AS last_station,
    public.utc_text(COALESCE(visit.departed_at, visit.arrived_at)) AS last_seen_at,
    public.utc_text(part.began_at) AS began_at,
    public.utc_text(part.ended_at) AS ended_at,
    part.began_at AS began_us,
    part.ended_at AS ended_us
   FROM ((((public.part
     JOIN public.tag ON ((tag.id = part.tag_id)))
     LEFT JOIN public.label ON ((label.id = part.label_id)))
     LEFT JOIN public.visit ON ((visit.id = COALESCE(part.last_visit, ( SELECT own.id
           FROM public.visit own
          WHERE ((own.tag_id = part.tag_id) AND (part.id > 0))
          ORDER BY own.arrived_at DESC, own.id DESC
         LIMIT 1)))))
     LEFT JOIN public.assignment ON ((assignment.id = visit.assignment)));


--
-- Name: permit; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.permit (
    visit bigint NOT NULL,
    allowed bigint NOT NULL,
    at bigint NOT NULL,
    "position" bigint NOT NULL
);


--
-- Name: projection; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.projection (
    journal text NOT NULL COLLATE pg_catalog."C",
    ordering bigint NOT NULL,
    is_outdated bigint DEFAULT 0 NOT NULL,
    batch bigint
);


--
-- Name: quarantine; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.quarantine (
    id bigint NOT NULL,
    lot text COLLATE pg_catalog."C",
    station text COLLATE pg_catalog."C",
    from_at bigint,
    to_at bigint,
    released bigint
);


--
-- Name: quarantine_release; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.quarantine_release (
    id bigint NOT NULL,
    quarantine bigint NOT NULL
);


--
-- Name: quarantines; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.quarantines AS
 SELECT quarantine.id AS quarantine_id,
    opened.reason,
    public.utc_text(opened.at) AS opened_at,
    opened.stated_by AS opened_by,
    quarantine.lot,
    quarantine.station,
    public.utc_text(quarantine.from_at) AS from_at,
    public.utc_text(quarantine.to_at) AS to_at,
    public.utc_text(ended.at) AS released_at,
    ended.stated_by AS released_by,
    ended.reason AS release_reason,
    opened.at AS opened_us,
    quarantine.from_at AS from_us,
    quarantine.to_at AS to_us,
    ended.at AS released_us
   FROM ((public.quarantine
     JOIN public.statement opened ON ((opened.id = quarantine.id)))
     LEFT JOIN public.statement ended ON ((ended.id = quarantine.released)));


--
-- Name: result; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.result (
    id bigint NOT NULL,
    tag_id bigint NOT NULL,
    label_id bigint,
    visit bigint,
    was_seen bigint NOT NULL,
    station text NOT NULL COLLATE pg_catalog."C",
    passed bigint NOT NULL,
    measured text NOT NULL COLLATE pg_catalog."C",
    at bigint NOT NULL,
    reported_by text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: results; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.results AS
 SELECT result.id AS "position",
    COALESCE((visit.id - visit.part_offset), ( SELECT max(part.id) AS max
           FROM public.part
          WHERE ((part.label_id = result.label_id) AND (part.tag_id = result.tag_id)))) AS part_id,
    tag.hex AS tag,
    label.text AS label,
    result.station,
    (result.passed = 1) AS passed,
    result.measured,
    public.utc_text(result.at) AS at,
    result.reported_by,
        CASE
            WHEN (result.was_seen = 1) THEN result.visit
            ELSE NULL::bigint
        END AS visit_id,
    result.at AS at_us
   FROM (((public.result
     JOIN public.tag ON ((tag.id = result.tag_id)))
     LEFT JOIN public.visit ON ((visit.id = result.visit)))
     LEFT JOIN public.label ON ((label.id = COALESCE(visit.label_id, result.label_id))));


--
-- Name: runs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.runs (
    number bigint NOT NULL,
    id bigint NOT NULL,
    watermark bigint NOT NULL
);


--
-- Name: runs_number_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.runs ALTER COLUMN number ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.runs_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: scrap; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.scrap (
    id bigint NOT NULL,
    tag_id bigint NOT NULL,
    label_id bigint,
    visit bigint,
    reason text NOT NULL COLLATE pg_catalog."C",
    at bigint NOT NULL,
    scrapped_by text NOT NULL COLLATE pg_catalog."C",
    undone_by bigint
);


--
-- Name: sealed_writer; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sealed_writer (
    persistence_id text NOT NULL COLLATE pg_catalog."C",
    sequence_number bigint NOT NULL,
    manifest text NOT NULL,
    snapshot bytea NOT NULL
);


--
-- Name: sizes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sizes (
    day bigint NOT NULL,
    journal_bytes bigint NOT NULL,
    history_bytes bigint NOT NULL
);


--
-- Name: snapshot; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.snapshot (
    persistence_id text NOT NULL COLLATE pg_catalog."C",
    sequence_number bigint NOT NULL,
    created bigint NOT NULL,
    snapshot bytea,
    manifest text,
    serializer_id integer
);


--
-- Name: step; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.step (
    id bigint NOT NULL,
    at bigint NOT NULL,
    span bigint NOT NULL
);


--
-- Name: visit_bounds; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.visit_bounds (
    visit bigint NOT NULL,
    assignment bigint NOT NULL,
    ended_in bigint,
    earliest bigint,
    latest bigint,
    seen_from bigint,
    seen_until bigint
);


--
-- Name: visits; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.visits AS
 SELECT visit.id AS visit_id,
    tag.hex AS tag,
    label.text AS label,
    assignment.station,
    assignment.reader,
    assignment.channel,
    public.utc_text(visit.arrived_at) AS arrived_at,
        CASE
            WHEN (visit.arrived_after IS NULL) THEN 'seen'::text
            ELSE 'inferred'::text
        END AS arrival,
    public.utc_text(visit.arrived_after) AS arrived_after,
    public.utc_text(visit.departed_at) AS departed_at,
        CASE
            WHEN (visit.departed_at IS NULL) THEN NULL::text
            WHEN (visit.departed_before IS NULL) THEN 'seen'::text
            ELSE 'inferred'::text
        END AS departure,
    public.utc_text(visit.departed_before) AS departed_before,
    ((visit.dwell + 500) / 1000) AS dwell_ms,
    ((visit.unobserved + 500) / 1000) AS unobserved_ms,
    ((visit.departed_at IS NOT NULL) AND (visit.arrived_after IS NULL) AND (visit.departed_before IS NULL) AND (visit.unobserved = 0)) AS seen_throughout,
    visit.data,
    visit.rssi,
    visit.arrived_at AS arrived_us,
    visit.departed_at AS departed_us,
    COALESCE(( SELECT visit_bounds.earliest
           FROM public.visit_bounds
          WHERE (visit_bounds.visit = visit.id)), (COALESCE(visit.arrived_after, visit.arrived_at) + COALESCE(( SELECT era.shift_least
           FROM (public.assignment_era own
             JOIN public.era ON ((era.id = own.era)))
          WHERE ((own.assignment = visit.assignment) AND (own.id < visit.id))
          ORDER BY own.id DESC
         LIMIT 1), (0)::bigint))) AS earliest_us,
        CASE
            WHEN (visit.departed_at IS NOT NULL) THEN COALESCE(( SELECT visit_bounds.latest
               FROM public.visit_bounds
              WHERE (visit_bounds.visit = visit.id)), (COALESCE(visit.departed_before, visit.departed_at) + COALESCE(( SELECT era.shift_most
               FROM (public.assignment_era own
                 JOIN public.era ON ((era.id = own.era)))
              WHERE ((own.assignment = visit.assignment) AND (own.id < visit.id))
              ORDER BY own.id DESC
             LIMIT 1), (0)::bigint)))
            ELSE NULL::bigint
        END AS latest_us,
    (visit.id - visit.part_offset) AS part_id,
    visit.fields,
    (visit.is_stray = 1) AS stray,
    false AS imported
   FROM (((public.visit
     JOIN public.assignment ON ((assignment.id = visit.assignment)))
     JOIN public.tag ON ((tag.id = visit.tag_id)))
     LEFT JOIN public.label ON ((label.id = visit.label_id)))
  WHERE (visit.assignment <> 0)
UNION ALL
 SELECT imported_visit.id AS visit_id,
    imported_visit.tag,
    imported_visit.label,
    import_place.station,
    import.source AS reader,
    (0)::bigint AS channel,
    public.utc_text(imported_visit.arrived_at) AS arrived_at,
    'seen'::text AS arrival,
    NULL::text AS arrived_after,
    public.utc_text(imported_visit.departed_at) AS departed_at,
    'seen'::text AS departure,
    NULL::text AS departed_before,
    (((imported_visit.departed_at - imported_visit.arrived_at) + 500) / 1000) AS dwell_ms,
    (0)::bigint AS unobserved_ms,
    true AS seen_throughout,
    NULL::text AS data,
    NULL::bigint AS rssi,
    imported_visit.arrived_at AS arrived_us,
    imported_visit.departed_at AS departed_us,
    imported_visit.arrived_at AS earliest_us,
    imported_visit.departed_at AS latest_us,
    NULL::bigint AS part_id,
    NULL::text AS fields,
    false AS stray,
    true AS imported
   FROM ((public.imported_visit
     JOIN public.import_place ON ((import_place.id = imported_visit.place)))
     JOIN public.import ON ((import.id = import_place.import)))
  WHERE (import.state = 1);


--
-- Name: wait; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.wait (
    visit bigint NOT NULL,
    kind bigint NOT NULL,
    route text NOT NULL COLLATE pg_catalog."C",
    time_limit bigint NOT NULL,
    due bigint,
    ended_at bigint,
    tag_id bigint NOT NULL
);


--
-- Data for Name: acceptance; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.acceptance VALUES (245760, 126976, 'main', 1, '["Press"]', 0);


--
-- Data for Name: alert; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.alert VALUES (81920, 1, 1772452806715060, 'main', 'Loading', 'press', 1, 69632, 1772452806215060, 500000, '[]', '["Press"]', 1772452807959018, 1);
INSERT INTO public.alert VALUES (90112, 0, 1772452808459018, 'main', 'Press', 'press', 2, 86016, 1772452807959018, 500000, '[]', '[]', 1772452808868759, 1);
INSERT INTO public.alert VALUES (176128, 1, 1772452809555356, 'main', 'Press', 'press', 2, 106496, 1772452809055356, 500000, '[]', '["Paint"]', 1772452811054148, 1);
INSERT INTO public.alert VALUES (307200, 1, 1772452811204531, 'main', 'Press', 'press', 2, 163841, 1772452809351690, 500000, '["Press"]', '["Paint"]', NULL, 4);


--
-- Data for Name: assignment; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.assignment VALUES (3, 'Gate', 'gate', 1, 'Prüfung', 1772452803523855, 1772452805390354, NULL, 0, 0);
INSERT INTO public.assignment VALUES (5, 'spare', 'spare', 1, 'Paint', 1772452803523895, 1772452805011302, 1772460013973303, 0, 0);
INSERT INTO public.assignment VALUES (6, 'press', 'press', 3, NULL, 1772452803519899, 1772452805071276, NULL, 0, 0);
INSERT INTO public.assignment VALUES (2, 'press', 'press', 2, 'Press', 1772452803519899, 1772452805053580, NULL, 0, 0);
INSERT INTO public.assignment VALUES (4, 'press', 'press', 4, 'Paint', 1772452803519899, 1772452805080086, NULL, 0, 0);
INSERT INTO public.assignment VALUES (1, 'press', 'press', 1, 'Loading', 1772452803519899, 1772452805042934, NULL, 0, 0);


--
-- Data for Name: assignment_era; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.assignment_era VALUES (1, 8193, 8193, 1772452803519899, 0);
INSERT INTO public.assignment_era VALUES (2, 12289, 8193, 1772452803519899, 0);
INSERT INTO public.assignment_era VALUES (3, 16385, 8193, 1772452803523855, 0);
INSERT INTO public.assignment_era VALUES (4, 20481, 8193, 1772452803519899, 0);
INSERT INTO public.assignment_era VALUES (5, 24577, 8193, 1772452803523895, 0);
INSERT INTO public.assignment_era VALUES (6, 28673, 8193, 1772452803519899, 0);
INSERT INTO public.assignment_era VALUES (5, 335872, 331776, 1772460012118164, 7200000001);
INSERT INTO public.assignment_era VALUES (4, 339968, 331776, 1772460012118164, 7200000001);
INSERT INTO public.assignment_era VALUES (1, 344064, 331776, 1772460012118164, 7200000001);
INSERT INTO public.assignment_era VALUES (3, 348160, 331776, 1772460012118164, 7200000001);
INSERT INTO public.assignment_era VALUES (6, 352256, 331776, 1772460012118164, 7200000001);
INSERT INTO public.assignment_era VALUES (2, 356352, 331776, 1772460012118164, 7200000001);
INSERT INTO public.assignment_era VALUES (5, 150611612471296, 150611612471296, 1772460013973303, 0);
INSERT INTO public.assignment_era VALUES (3, 150611612479488, 150611612471296, 1772460014017437, 0);
INSERT INTO public.assignment_era VALUES (6, 150611612483584, 150611612471296, 1772460014018846, 0);
INSERT INTO public.assignment_era VALUES (2, 150611612487680, 150611612471296, 1772460014018846, 0);
INSERT INTO public.assignment_era VALUES (4, 150611612499968, 150611612471296, 1772460014018846, 0);
INSERT INTO public.assignment_era VALUES (1, 150611612508160, 150611612471296, 1772460014018846, 0);


--
-- Data for Name: block_permit; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: changed_sight; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: cluster; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.cluster VALUES (0);


--
-- Data for Name: content; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.content VALUES (233472, 1, NULL, NULL);
INSERT INTO public.content VALUES (233472, 3, 'L17', NULL);
INSERT INTO public.content VALUES (233472, 2, NULL, 237568);


--
-- Data for Name: deviation; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.deviation VALUES (1, 86016, 'main', 6, 'Press', 1772452808868759, '[]', 94208, NULL, 1, NULL, NULL);
INSERT INTO public.deviation VALUES (2, 98304, 'main', 5, 'Paint', 1772452808962228, '[]', 102400, NULL, 1, NULL, NULL);
INSERT INTO public.deviation VALUES (3, 106496, 'main', 3, 'Press', 1772452809009492, '[]', 106496, NULL, 1, NULL, NULL);
INSERT INTO public.deviation VALUES (5, 126976, 'main', 5, 'Paint', 1772452809195990, '[]', 131072, NULL, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (4, 126976, 'main', 0, 'Paint', 1772452809158807, '["Press"]', 126976, 139264, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (6, 126976, 'main', 1, 'Paint', 1772452809158807, '["Press"]', 139264, NULL, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (7, 155648, 'main', 1, 'Paint', 1772452809300007, '["Press"]', 155648, NULL, 2, NULL, NULL);
INSERT INTO public.deviation VALUES (8, 155648, 'main', 5, 'Paint', 1772452809315322, '[]', 159744, NULL, 2, NULL, NULL);
INSERT INTO public.deviation VALUES (9, 163841, 'main', 4, 'Press', 1772452809351690, '["Loading"]', 163841, NULL, 4, NULL, NULL);
INSERT INTO public.deviation VALUES (10, 196608, 'main', 0, 'Paint', 1772452810807454, '["Press"]', 196608, NULL, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (11, 196608, 'main', 5, 'Paint', 1772452810857408, '[]', 200704, NULL, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (12, 212992, 'ring', 2, 'Prüfung', 1772452810981092, '[]', 212992, NULL, 5, NULL, NULL);


--
-- Data for Name: era; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.era VALUES (8193, '', 4704473837396153167, 1772452802560193, 36763202560193, 0, 19819656227, 1772452812118163, 0, 7200000001, 0, 0);
INSERT INTO public.era VALUES (150611612471296, '', 3067051783007766544, 1772460013658323, 151194, 0, 19830754358, NULL, NULL, NULL, 0, 0);
INSERT INTO public.era VALUES (331776, '', 4704473837396153167, 1772460012118164, 7200000001, 0, 19829214200, 1772460013507129, NULL, NULL, 0, 7200000001);


--
-- Data for Name: era_shift; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.era_shift VALUES (8193, 0, 0);
INSERT INTO public.era_shift VALUES (8193, 7200000001, 7200000001);


--
-- Data for Name: event_label; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.event_label VALUES (1, 69632, 1, NULL);
INSERT INTO public.event_label VALUES (3, 114688, 3, NULL);


--
-- Data for Name: former_name; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: gap; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.gap VALUES (139264, 2, 1772452809055356, 1772452809351690, 1, 'F4FE9000: No read/write head on this port. Plug one in, or check its cable.', NULL, NULL, 12289);
INSERT INTO public.gap VALUES (172032, 2, 1772452809351690, 1772452810704531, 1, 'F4FE9000: No read/write head on this port. Plug one in, or check its cable.', NULL, NULL, 12289);
INSERT INTO public.gap VALUES (-2, 5, 1772452812118163, 1772460012118164, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-3, 4, 1772452812118163, 1772460012118164, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-4, 1, 1772452812118163, 1772460012118164, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-5, 3, 1772452812118163, 1772460012118164, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-6, 6, 1772452812118163, 1772460012118164, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-7, 2, 1772452812118163, 1772460012118164, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (360448, 5, 1772460012819572, 1772460013973303, 6, 'the program was stopped', NULL, NULL, 150611612471296);
INSERT INTO public.gap VALUES (364544, 3, 1772460012857435, 1772460014017485, 6, 'the program was stopped', NULL, NULL, 150611612479488);
INSERT INTO public.gap VALUES (150611612479489, 3, 1772460014017485, NULL, 4, 'disabled in the configuration', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (372736, 6, 1772460012821523, 1772460014093538, 6, 'the program was stopped', NULL, NULL, 150611612483584);
INSERT INTO public.gap VALUES (376832, 2, 1772460012821523, 1772460014091507, 6, 'the program was stopped', NULL, NULL, 150611612487680);
INSERT INTO public.gap VALUES (368640, 4, 1772460012821523, 1772460014093874, 6, 'the program was stopped', NULL, NULL, 150611612499968);
INSERT INTO public.gap VALUES (380928, 1, 1772460012821523, 1772460014082075, 6, 'the program was stopped', NULL, NULL, 150611612508160);
INSERT INTO public.gap VALUES (150611612532736, 4, 1772460014576103, NULL, 6, 'the program was stopped', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (150611612536832, 6, 1772460014576103, NULL, 6, 'the program was stopped', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (150611612540928, 2, 1772460014576103, NULL, 6, 'the program was stopped', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (150611612545024, 1, 1772460014576103, NULL, 6, 'the program was stopped', NULL, NULL, NULL);


--
-- Data for Name: import; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.import VALUES (266240, 'MES 1', 'mes 1', 1, 2, 2, 2, 1772452811698944, 274432, '127.0.0.1', NULL, NULL, NULL);
INSERT INTO public.import VALUES (282624, 'wrong', 'wrong', 2, 2, 2, 2, 1772452811774504, 299008, '127.0.0.1', 1772452811792248, '127.0.0.1', 'Jahr');


--
-- Data for Name: import_page; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.import_page VALUES (270336, 266240, 2, 1);


--
-- Data for Name: import_place; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.import_place VALUES (1, 266240, 'Press', 'Press', 1, 1551427200000000, 1551427220000000, 20000000);
INSERT INTO public.import_place VALUES (2, 266240, 'Alte Prüfung', 'Alte Prüfung', 1, 1551427260000000, 1551427260000000, 0);
INSERT INTO public.import_place VALUES (3, 282624, 'Press', 'Press', 1, 1519891200000000, 1519891220000000, 20000000);
INSERT INTO public.import_place VALUES (4, 282624, 'Alte Prüfung', 'Alte Prüfung', 1, 1519891260000000, 1519891260000000, 0);


--
-- Data for Name: imported_visit; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.imported_visit VALUES (270337, 1, 'E004010000000009', 'Gehäuse 1', 1551427200000000, 1551427220000000);
INSERT INTO public.imported_visit VALUES (270338, 2, 'E00401004C5F494C', NULL, 1551427260000000, 1551427260000000);


--
-- Data for Name: journal; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal VALUES (8, false, 'spare/1', 2, 639344865117820352, '\x7d326f38350a100a05737061726510011a055061696e74117ef7d253094c06001a1208af402a0d094fd31d9d07a6494110afe45a', 'events', 101);
INSERT INTO public.journal VALUES (44, false, 'press/2', 12, 639344865174578922, '\x7d2736070e0a100a05707265737310021a05507265737311cdc62954094c06001a1e088593a5011a170a08e0040100000000041081a00228938da7a1958193031a14089292a5012a0d094fd31d9d07a649411089c952', 'events', 101);
INSERT INTO public.journal VALUES (49, false, 'press/4', 10, 639344865176107132, '\x7d7f3854270a100a05707265737310041a055061696e7411df1b2c54094c06001a16083d1a120a08e004015039bb7f791080a00218a28603', 'events', 101);
INSERT INTO public.journal VALUES (52, false, 'gate/1', 5, 639344865177344848, '\x7d11ed7fc60a120a044761746510011a085072c3bc66756e671133ff2d54094c06001a16089d0112110a0c3074257bf7194e4000001a85189201', 'events', 101);
INSERT INTO public.journal VALUES (77, false, 'press/1', 15, 639344865186530599, '\x7d0c3c5a890a120a05707265737310011a074c6f6164696e671177033c54094c06001a0f089501120a0a08e004010000000005', 'events', 101);
INSERT INTO public.journal VALUES (83, false, 'press/4', 11, 639344865193933533, '\x7d54fefb1c0a100a05707265737310041a055061696e7411e1816e010b4c06001a2d0899853f9a01260882a0bad235121e0894c19a8bb08193031082a0bad23520f897a7ef49314fd31d9d07a64941', 'events', 101);
INSERT INTO public.journal VALUES (78, false, 'press/1', 16, 639344865186563629, '\x7d18f68f960a120a05707265737310011a074c6f6164696e671177103c54094c06001a18080d3a140a08e0040100000000051080e0031a0400000000', 'events', 101);
INSERT INTO public.journal VALUES (84, false, 'press/1', 17, 639344865193946020, '\x7d15776ce40a120a05707265737310011a074c6f6164696e6711d9816e010b4c06001a2d0889853f9a01260882a0bad235121e0894c19a8bb08193031082a0bad23520f897a7ef49314fd31d9d07a64941', 'events', 101);
INSERT INTO public.journal VALUES (85, false, 'gate/1', 6, 639344865193946487, '\x7db54e74fa0a120a044761746510011a085072c3bc66756e67119b876e010b4c06001a2d088d9c3f9a01260882a0bad235121e0894c19a8bb08193031082a0bad23520f897a7ef49314fd31d9d07a64941', 'events', 101);
INSERT INTO public.journal VALUES (86, false, 'press/3', 4, 639344865193946644, '\x7d0d9d499a0a090a057072657373100311e0816e010b4c06001a2d0897853f9a01260882a0bad235121e0894c19a8bb08193031082a0bad23520f897a7ef49314fd31d9d07a64941', 'events', 101);
INSERT INTO public.journal VALUES (87, false, 'press/2', 13, 639344865193946748, '\x7d3d589bfe0a100a05707265737310021a05507265737311de816e010b4c06001a2d0893853f9a01260882a0bad235121e0894c19a8bb08193031082a0bad23520f897a7ef49314fd31d9d07a64941', 'events', 101);
INSERT INTO public.journal VALUES (88, false, 'spare/1', 4, 639344865196288404, '\x7d369d2c320a100a05737061726510011a055061696e7411782d72010b4c06001a210887e406221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (80, false, 'line', 32, 639344865188394602, '\x7d23f4ffa011b8db3e54094c06001a3008f51bf2012a0a093132372e302e302e31120550726573731a160801121250726573732073656573206e6f207461672e', 'events', 101);
INSERT INTO public.journal VALUES (89, false, 'gate/1', 7, 639344865196289304, '\x7dacba10880a120a044761746510011a085072c3bc66756e6711142e72010b4c06001a2108f19602221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (90, false, 'press/4', 12, 639344865196289443, '\x7d7af664b90a100a05707265737310041a055061696e7411192f72010b4c06001a21088bcc06221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (91, false, 'press/3', 5, 639344865196289531, '\x7d3c8266dc0a090a057072657373100311172f72010b4c06001a210887cc06221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (92, false, 'press/2', 14, 639344865196289621, '\x7de789f8820a100a05707265737310021a05507265737311162f72010b4c06001a210885cc06221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (93, false, 'press/1', 18, 639344865196289705, '\x7d6feaff440a120a05707265737310011a074c6f6164696e6711132f72010b4c06001a2108ffcb06221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (81, false, 'line', 33, 639344865193865842, '\x7d02b1568111a17c6e010b4c06001a2d0899f03e9a01260882a0bad235121e0894c19a8bb08193031082a0bad23520f897a7ef49314fd31d9d07a64941', 'events', 101);
INSERT INTO public.journal VALUES (76, false, 'press/3', 3, 639344865186241784, '\x7decde6c320a090a0570726573731003119f8e3b54094c06001a09089101420408011001', 'events', 101);
INSERT INTO public.journal VALUES (82, false, 'spare/1', 3, 639344865193920944, '\x7da22536300a100a05737061726510011a055061696e7411b9716e010b4c06001a2d08c9c43e9a01260882a0bad235121e0894c19a8bb08193031082a0bad23520f897a7ef49314fd31d9d07a64941', 'events', 101);
INSERT INTO public.journal VALUES (36770413199, false, 'line', 34, 639080568132128810, '\x7d6a1cd74011d15477010b4c06001a10a2010d0893dec88bb081930310ffbf17', 'events', 101);
INSERT INTO public.journal VALUES (36770413200, false, 'line', 35, 639080568135071290, '\x7dd581fb611139d27b010b4c06001a32fa012f0a2020bdec46a65b715731289be938bbbbea4f047ee9221506c740de91ab574187e910ff9f1418b8b7fba195819303', 'events', 101);
INSERT INTO public.journal VALUES (36770413201, false, 'spare/1', 5, 639344865207452787, '\x7d5219a5190a100a05737061726510011a055061696e741137ef82010b4c06001a219a011e121c08d3c1f88bb081930310b4ba1220b69885f049311008e8c1585b902a1a038a0100', 'events', 101);
INSERT INTO public.journal VALUES (36770413202, false, 'line', 36, 639344865207497745, '\x7de7f6c6e711f04983010b4c06001acc01080d9201c6010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e671a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a0233302001', 'events', 101);
INSERT INTO public.journal VALUES (36770413203, false, 'gate/1', 8, 639344865208227619, '\x7d22006ba10a120a044761746510011a085072c3bc66756e6711189c83010b4c06001a2408f5019a011e121c08d3c1f88bb081930310b4ba1220b69885f049311008e8c1585b902a1a25086022210804121d64697361626c656420696e2074686520636f6e66696775726174696f6e', 'events', 101);
INSERT INTO public.journal VALUES (36770413204, false, 'press/3', 6, 639344865208427585, '\x7da3e9f0370a090a05707265737310031193a183010b4c06001a2408e9019a011e121c08d3c1f88bb081930310b4ba1220b69885f049311008e8c1585b902a', 'events', 101);
INSERT INTO public.journal VALUES (36770413205, false, 'press/2', 15, 639344865208453397, '\x7d2f2a8ec20a100a05707265737310021a0550726573731192a183010b4c06001a2408e7019a011e121c08d3c1f88bb081930310b4ba1220b69885f049311008e8c1585b902a', 'events', 101);
INSERT INTO public.journal VALUES (36770413206, false, 'press/3', 7, 639344865208468564, '\x7d1e2f00890a090a05707265737310031124c584010b4c06001a120883012a0d091008e8c1585b902a10cfd14d', 'events', 101);
INSERT INTO public.journal VALUES (36770413207, false, 'press/2', 16, 639344865208516363, '\x7d7c5cee550a100a05707265737310021a05507265737311c9d784010b4c06001a1208ab6b2a0d091008e8c1585b902a10e0c14d', 'events', 101);
INSERT INTO public.journal VALUES (36770413208, false, 'press/4', 13, 639344865208530527, '\x7dfb6ac8b50a100a05707265737310041a055061696e741194a183010b4c06001a2408eb019a011e121c08d3c1f88bb081930310b4ba1220b69885f049311008e8c1585b902a', 'events', 101);
INSERT INTO public.journal VALUES (36770413209, false, 'press/4', 14, 639344865208605809, '\x7d5fc5ddbe0a100a05707265737310041a055061696e7411aafa84010b4c06001a1308efd1012a0d091008e8c1585b902a109fd44d', 'events', 101);
INSERT INTO public.journal VALUES (36770413210, false, 'press/1', 19, 639344865208865373, '\x7d8b1add2c0a120a05707265737310011a074c6f6164696e67118ea183010b4c06001a2408df019a011e121c08d3c1f88bb081930310b4ba1220b69885f049311008e8c1585b902a', 'events', 101);
INSERT INTO public.journal VALUES (36770413211, false, 'press/1', 20, 639344865208956212, '\x7da5d38a010a120a05707265737310011a074c6f6164696e67117c8385010b4c06001a1308c1ad072a0d091008e8c1585b902a1088f84c', 'events', 101);
INSERT INTO public.journal VALUES (36770413212, false, 'press/1', 21, 639344865212307751, '\x7ddd72251b0a120a05707265737310011a074c6f6164696e6711b9a08a010b4c06001a5008234a4c0a190a1001a2d62ecd8d70cda4a9d40a2d85064312057772697465121a7b226f6666736574223a302c2264617461223a2243414645227d1a093132372e302e302e3122086f726465722d3137', 'events', 101);
INSERT INTO public.journal VALUES (36770413213, false, 'press/1', 22, 639344865212663538, '\x7dccba41ed0a120a05707265737310011a074c6f6164696e671132158b010b4c06001a4b081d52470a190a1001a2d62ecd8d70cda4a9d40a2d85064312057772697465122a7b22746167223a2245303034303130303030303030303035222c227665726966696564223a747275657d', 'events', 101);
INSERT INTO public.journal VALUES (36770413214, false, 'press/2', 17, 639344865212840918, '\x7d100491c50a100a05707265737310021a05507265737311a9708b010b4c06001a4408214a400a190a1001a2d62ecdc37ab4be1a554d3e4954a41205777269746512187b226f6666736574223a302c2264617461223a223030227d1a093132372e302e302e31', 'events', 101);
INSERT INTO public.journal VALUES (36770413215, false, 'press/2', 18, 639344865212885026, '\x7d897432030a100a05707265737310021a0550726573731142828b010b4c06001a3c081352380a190a1001a2d62ecdc37ab4be1a554d3e4954a4120577726974651a1b080312174e6f2074616720697320696e20746865206669656c642e', 'events', 101);
INSERT INTO public.journal VALUES (36770413216, false, 'press/4', 15, 639344865213494868, '\x7d2a7cba000a100a05707265737310041a055061696e74112e708c010b4c06001a21088db902221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770413217, false, 'press/3', 8, 639344865213495598, '\x7d2f3cbe4a0a090a0570726573731003112c708c010b4c06001a210889b902221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770413218, false, 'press/2', 19, 639344865213495738, '\x7d036c99800a100a05707265737310021a055072657373112a708c010b4c06001a210885b902221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770413219, false, 'press/1', 23, 639344865213495835, '\x7defe670410a120a05707265737310011a074c6f6164696e671120708c010b4c06001a2108f1b802221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);


--
-- Data for Name: journal_block; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal_block VALUES (80, 1, 80, 1772452803296036, 1772452812086200, 36770413199, '\x0000000000000000000000000000000000000000000000000000000000000000', '\x20bdec46a65b715731289be938bbbbea4f047ee9221506c740de91ab574187e9', '\x1bbf1000e4279cabcf9b4cda47b010e812666d7ecefbb99216efadb8f520b7f4e0b7877cf1ac987745b52b265d319f38969a0d361ded06588df33d2efcabc2625165415149d92023ecb06925e82638c1096f194ec9556342d9022acab4c81f301550a365bb8d3269ee4f430f5b966d8d920e119b013595fee12b793748df00a30a70601510146049b22a4b8fa03bb1bd49d057f2693930864401a6cacab79830a9c53f10695371295adf57662ac0b0454978cb6f7f5dee50432af1f90365743309e25f2905c031116dfc68394af64f1239e82de0c7acce160210914a360908b589c202812b810884524252ff4925c26b1d445114ee993600f85f796ec1fe477b362fea3dcfd63bcc6946da22b2982c59b61266ad16f7ce82a94bc59bb62777befbb04959b5eb1beb23bdf581f53d6feb3b4c3ebaed186c58210d7c567879bc38fa9d6dde16baee86f4e0b074781f5df6cf359be8c833a4f71eba6d9ab8cc7b7286d4bffec1c530f0294c7f0a77c274ef39fae4c7c35bb32eeff72f1a21defa65ef4b71e02069ff50dbd927d2a20d74c11dba62b874f9be383c424e1e14c72e893bff457a33401cbec8b6a1af7463b914da4476bf8ebe373b66d558327020158ebea46faec1f0d94478f30e0e4e869153e9a697e28a53a295717a92ba6c0cf5b6bc01860186499be148d4db5448605a33a556b292ac68092c45d15ab74f609a92fce7d6ed1b6729e5615d5a7279ad595a66adb6553a37d4731b795c45351cdfebd5639a4427b0aa9e5a57cab36b80ab6b8d86f320d3adaa20b523f357fb3097da27f9abad5690da9af9ab4d97925597e95f7cfe806a09a61ecaa2ef24750d4fb48c9768a15d9510602a4a817839a15d95d8b732ddfc72a986a04c7c0d743d5f96e9060766c73193a4de20b0ef2683ae72dcd96bddb471bdc6884aef3e8326bfbca4f0d9f7ae3d68e86e7eaae234fbbc8635991d27c884dccd4bb438a7d808c66157bc6f52741597d770c646e1865396dfeac4545c29e11d2f7de8e2e710383e3fd2d5cf2965d88f53bbb3440c8f61ee6ed4f96e2c01cdb757d7e74d31e378ac56a7f2324628084dba376ca2d2d6cdb85b8f727bb25d86cb70b9d9b7b84fec5459c60842e2d099e70ea9787bfddc5b9bd7f19c2f4e6a27a7a25b6891bbf9ffff54e5fa664178ce5f4b4d9ead5956ef4bd3be8c1625ba60b8967472e84d43ef221e671055f6aa2ba6e163e24d44aa15ab07a39b4ff7ac1cbe272c817a346dc22a644d70c0d6d1b008ea20a8ba321a2c8c3e01f17fb442d4183b64dc8c22813b1b532b11d856bd5f9dc5616b9f86ac81531eb91641aefaf4e713f10148321e84bfd6c81cd8d5f5ee9786b3591cfa8c55eac0ceac8ee3a713b72d4395c342a64e13026dc11dc2e2b1573221950141b9586f124ea6583b0064c93804f420c86c6dc9457b794bd500219fbff382c062fb2c654b74789ac237b97a19f5eae61a86a1d66c16e425a62f3fedef25fe32931798be7c1e0cf0b2027f29ff235852e6e22d8afeda93070326f7075279b084e715987985dc5f56caf37cbf16992ed616273c49d29b23a88deb65d4ab9b6b188697370bf21253b5241efb4158b0f693300da33303c381ee09a4c5ac07406a72f7dafc7fb2382cd4528903f358b71101edd4df998a0b63462ecaf0212a73a8cd1c5f1004aa7cdab02bd41e3f3085bfecca506919346c7e595f04b5a62b7323c0df6133e24c3b5b90ebcf9095b0df98b9c0929392a05788fc3866d8fc9989699e84a347cfddc7ba1f74a0158bc37f76650d29d8cfded90c4bac613ebe8675b244edfa0420e497dbd8ee5555136d567f71060dd41b1263947df7efb729cd6a0802eba78d069682a5cc41028fa7c5a0a9b596c36920d6d74d70abedd7faf25e2b51ac1db60b2738870f734ff97febbf054bf24cddeb76793253f57cbfa97bf5f0449eadff97fd8cf7c555f083ca2b6158bbc4975768e6bb583a8ea1abe067f94f61a6d9a4332118b9357098b209bc89152b12cb629b05cb7ae90a8301d3c52dcbce5ae3f619f65dd044b6912baede7da0f5b2649d7d74a159965d8f9b2a03ed2ca3536ce2ce665e5cbc453c08e98ad3133e3b5e1b5aa13885b08ed8af0f3909ade2729b53c1b2b390f326b6927edf759b3fcdb539cf3dfbde0cb8587dbc3f1e2e420df50611c8887039382b9ecbabac3b8e479c3780858860806661d4d9f87e21dc00838de64939b0a9156bc7ea0d0772b5f6eaf89cf03fa3670df0c25cb801358533530d0f73c68219d867a5fc007ed2969ec45df1a3158967a9182e1c4dbe97955593fafdb341ad3a7123fc6ff0f880d016556a5ab735776be484d0cabe98c92409480ab94f396ae888512b77e6ffae971e177572ed42b32eee8ed223d8a29b71b4a64ecdfd3d6558a2c5d62c2a33f989754c5935bcdea637c9f16e1e6eed987c614b24427eb48ede7bfd4f6e8fbf3325e291fab3482c5a3b14290d4bc5a510f2acad5ebc4a1be36f36617cfd05f727f65e317401fc7b4930d0d3fa00a42b0181bfe3d28b0d277b3f2e59d6375d99f30e08ceac43ef4e1dbc10a6e193c69d3e78c126ec22244825661c37aa83099391064a33dac8575012a6b68c8b6316112a9a9c35c2690b9a2e82da5711f0ec660e5cf6b26463f0eed3d8461cf0779d281c05b5e8cd78793c8e83a351554110a4130f040704db8838e42ff8767cf40bc8e861c48da05cfa8ed22349b342891edc30ccc0d7e55f80531e7656d4944350d57fc7e7a5a659ca03415ee6ebe902');


--
-- Data for Name: journal_identity; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal_identity VALUES ('1aaffd28c70b43cabddb25cb52b4a813', '7726172461229243234/16385/16395');


--
-- Data for Name: journal_mark; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal_mark VALUES ('1aaffd28c70b43cabddb25cb52b4a813', 36770413215, 1772460014535234);


--
-- Data for Name: keyed_command; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.keyed_command VALUES ('order-17', '01a2d62e-cd8d-70cd-a4a9-d40a2d850643', 150611612516352, 150611612520448);


--
-- Data for Name: keyed_event; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: label; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.label VALUES (1, 'SN 1');
INSERT INTO public.label VALUES (2, '工件 8');
INSERT INTO public.label VALUES (3, 'Gehäuse 7');
INSERT INTO public.label VALUES (4, 'Gehäuse 8');


--
-- Data for Name: label_notice; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: label_period; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.label_period VALUES (1, -2305843009213693951, 1, NULL, 0, 0, 1, 1772452805520986, 57344, NULL);
INSERT INTO public.label_period VALUES (2, -2305843009213693951, 2, NULL, 0, 0, 1, 1772452805815991, 61440, NULL);
INSERT INTO public.label_period VALUES (2, 1772452805856704, NULL, NULL, 0, 0, 1, 1772452805856704, 65536, NULL);
INSERT INTO public.label_period VALUES (3, 1772352000000000, 4, NULL, 0, 0, 1, 1772452811281367, 241664, NULL);


--
-- Data for Name: line; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.line VALUES (4096, 1772452803291786, 'hall', 1, NULL);
INSERT INTO public.line VALUES (150611612475392, 1772460013996521, 'hall', 0, NULL);


--
-- Data for Name: links; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: mention; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.mention VALUES (221184, 0, 1, 1, NULL, 69632);
INSERT INTO public.mention VALUES (229376, 0, 3, 3, 114688, 114688);
INSERT INTO public.mention VALUES (233472, 0, 4, NULL, 163841, 163841);
INSERT INTO public.mention VALUES (233472, 1, 3, 3, 114688, 114688);
INSERT INTO public.mention VALUES (233472, 2, 2, NULL, 143360, 143360);
INSERT INTO public.mention VALUES (237568, 0, 4, NULL, 163841, 163841);
INSERT INTO public.mention VALUES (237568, 1, 2, NULL, 143360, 143360);
INSERT INTO public.mention VALUES (241664, 0, 3, 4, 114688, 114688);
INSERT INTO public.mention VALUES (245760, 0, 3, 4, 126976, 114688);
INSERT INTO public.mention VALUES (225280, 0, 3, 4, NULL, 114688);
INSERT INTO public.mention VALUES (258048, 0, 3, 4, 114688, 114688);
INSERT INTO public.mention VALUES (258048, 1, 2, NULL, 143360, 143360);
INSERT INTO public.mention VALUES (262144, 0, 2, NULL, 143360, 143360);


--
-- Data for Name: migrations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.migrations VALUES ('journal/0001-journal.sql', '2027-01-02 11:35:09.005381+00', 'bd92c5474855ab031c8eefc92dcc075a');
INSERT INTO public.migrations VALUES ('journal/0002-release-1.1.sql', '2027-01-02 11:35:09.005381+00', 'bd92c5474855ab031c8eefc92dcc075a');
INSERT INTO public.migrations VALUES ('journal/0003-blocks.sql', '2027-01-02 11:35:09.005381+00', 'd307249a0f453ee544d6928e2cd788bf');
INSERT INTO public.migrations VALUES ('state/0001-runs.sql', '2027-01-02 11:35:09.005381+00', '55d296656b528db958ee28d7e62ed005');
INSERT INTO public.migrations VALUES ('state/0002-journal-mark.sql', '2027-01-02 11:35:09.005381+00', '2d6e04aa5891034188d663068b0b0d2a');
INSERT INTO public.migrations VALUES ('state/0003-sizes.sql', '2027-01-02 11:35:09.005381+00', '188d564fac9c938c6a7b6b0ad49422e7');
INSERT INTO public.migrations VALUES ('history/0001-history.sql', '2027-01-02 11:35:09.005381+00', '275e50aeff5331ff1d0dc829084f2eef');
INSERT INTO public.migrations VALUES ('history/0002-views.sql', '2027-01-02 11:35:09.005381+00', '380b62f0811db326cb44afee88cb6b90');
INSERT INTO public.migrations VALUES ('history/0003-release-1.1.sql', '2027-01-02 11:35:09.005381+00', '0c55d7d827683a24b1a7137023bdf570');
INSERT INTO public.migrations VALUES ('history/0004-parts.rebuild.sql', '2027-01-02 11:35:09.005381+00', '974acb51ac888f588e0590e729ec72cc');
INSERT INTO public.migrations VALUES ('cluster/0001-nodes.sql', '2027-01-02 11:35:09.005381+00', 'a59adcac48a368ae64eab9bf64e9bd16');
INSERT INTO public.migrations VALUES ('cluster/0002-keys.sql', '2027-01-02 11:35:09.005381+00', 'a59adcac48a368ae64eab9bf64e9bd16');
INSERT INTO public.migrations VALUES ('cluster/0003-links.sql', '2027-01-02 11:35:09.005381+00', 'b7d4d116a35986eaf8cd59a61f4d391c');


--
-- Data for Name: nodes; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: outputs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.outputs VALUES ('mes', 150611612528640);


--
-- Data for Name: packing_due; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: part; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.part VALUES (-61440, 2, 2, NULL, 0, NULL, NULL, 0, NULL, NULL, 1772452805815991, NULL, NULL, NULL, NULL);
INSERT INTO public.part VALUES (143360, 2, NULL, NULL, 3, 'main', 'Paint', 0, '[[0,"Press"]]', 155648, 1772452809269166, 1772452809315322, NULL, 1772452809315322, NULL);
INSERT INTO public.part VALUES (163841, 4, NULL, NULL, 3, 'main', 'Press', 0, '[[0,"Loading"]]', 163841, 1772452809351690, NULL, 1772366409351690, 1772452810704531, 2);
INSERT INTO public.part VALUES (204800, 5, NULL, NULL, 1, 'ring', 'Prüfung', 0, NULL, 212992, 1772452810905436, NULL, 1772366410905436, 1772452810981092, 3);
INSERT INTO public.part VALUES (69632, 1, 1, NULL, 6, 'main', 'Press', 2, NULL, 106496, 1772452806077565, 1772452811054148, NULL, 1772452809055356, 2);
INSERT INTO public.part VALUES (114688, 3, 4, NULL, 3, 'main', 'Paint', 0, '[[0,"Press"]]', 196608, 1772452809092631, 1772452810857408, NULL, 1772452810857408, NULL);
INSERT INTO public.part VALUES (315392, 6, NULL, NULL, 1, 'main', 'Loading', 0, NULL, 315392, 1772452811899692, NULL, NULL, 1772452811899692, 1);


--
-- Data for Name: permit; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.permit VALUES (315392, 1, 1772452811960613, 323584);


--
-- Data for Name: projection; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.projection VALUES ('1aaffd28c70b43cabddb25cb52b4a813', 36770413219, 0, 1772460014596128);


--
-- Data for Name: quarantine; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.quarantine VALUES (249856, 'L17', NULL, NULL, NULL, NULL);
INSERT INTO public.quarantine VALUES (253952, NULL, 'Press', 1772452800000000, 1772452811412538, NULL);
INSERT INTO public.quarantine VALUES (258048, NULL, NULL, NULL, NULL, NULL);


--
-- Data for Name: quarantine_release; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.quarantine_release VALUES (262144, 258048);


--
-- Data for Name: result; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.result VALUES (217088, 1, 1, 106496, 1, 'Press', 0, '{"force":1.25,"die":"Ø 7"}', 1772452811022636, '127.0.0.1');


--
-- Data for Name: runs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.runs VALUES (1, 4704473837396153167, 1772452811628053);
INSERT INTO public.runs VALUES (9, 3067051783007766544, 1772460013676154);


--
-- Data for Name: scrap; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.scrap VALUES (221184, 1, 1, NULL, 'Cracked.', 1772452811054148, '127.0.0.1', NULL);
INSERT INTO public.scrap VALUES (225280, 3, 4, NULL, 'Cracked.', 1772452811076662, '127.0.0.1', 229376);


--
-- Data for Name: sealed_writer; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.sealed_writer VALUES ('line', 32, 'events', '\x7ddc63681711b8db3e54094c06001ae10108dbc4b1089201d8010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e6712100a05737061726510011a055061696e741a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a0233302001');
INSERT INTO public.sealed_writer VALUES ('press/1', 16, 'channel', '\x7d170b60cb0977103c54094c0600180122190a08e0040100000000051080e00318ac86f0a1958193032802314fd31d9d07a6494138ac86f0a195819303');
INSERT INTO public.sealed_writer VALUES ('press/2', 12, 'channel', '\x7d1d72be0009cdc62954094c06001801314fd31d9d07a6494138938da7a195819303');
INSERT INTO public.sealed_writer VALUES ('gate/1', 5, 'channel', '\x7d8f97e9270933ff2d54094c06001801221b0a0c3074257bf7194e4000001a851080a00118e4fdb7a195819303314fd31d9d07a6494138e4fdb7a195819303');
INSERT INTO public.sealed_writer VALUES ('press/4', 10, 'channel', '\x7d8794a59709df1b2c54094c06001801314fd31d9d07a6494138c0b7b0a195819303');
INSERT INTO public.sealed_writer VALUES ('spare/1', 2, 'channel', '\x7dd947676f097ef7d253094c06001801314fd31d9d07a6494138e6cecb9e95819303');
INSERT INTO public.sealed_writer VALUES ('press/3', 3, 'channel', '\x7d85c6e8c3099f8e3b54094c06001801314fd31d9d07a6494138d69ceea195819303420101');


--
-- Data for Name: sizes; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: snapshot; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.snapshot VALUES ('line', 36, 639344865207508581, '\x7de7f6c6e711f04983010b4c06001acc01080d9201c6010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e671a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a0233302001', 'events', 101);
INSERT INTO public.snapshot VALUES ('press/1', 20, 639080568144226935, '\x7dd4bb148c097c8385010b4c06001801221d0a08e0040100000000051080e00318ad968d8bb08193032088f84c2802311008e8c1585b902a389bb0928cb0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/2', 16, 639080568144240128, '\x7d7b88af3109c9d784010b4c06001801311008e8c1585b902a38f3f9928cb0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('gate/1', 8, 639080568144282147, '\x7d8ebf8ff609189c83010b4c06001801221b0a0c3074257bf7194e4000001a851080a00118e58dd58ab08193032a2a08dbd0c78bb081930310041a1d64697361626c656420696e2074686520636f6e66696775726174696f6e314fd31d9d07a6494138cdb78e8cb0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/4', 14, 639080568144295652, '\x7df6f1ec5b09aafa84010b4c06001801311008e8c1585b902a38b28c938cb0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('spare/1', 5, 639080568144371245, '\x7dee3b1b060937ef82010b4c0600', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/3', 7, 639080568144389257, '\x7dc358f5480924c584010b4c06001801311008e8c1585b902a38e289938cb0819303420101', 'channel', 101);


--
-- Data for Name: statement; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.statement VALUES (221184, 'part.scrapped', 1772452811054148, '127.0.0.1', 'Cracked.', NULL, NULL);
INSERT INTO public.statement VALUES (225280, 'part.scrapped', 1772452811076662, '127.0.0.1', 'Cracked.', NULL, NULL);
INSERT INTO public.statement VALUES (229376, 'part.unscrapped', 1772452811105250, '127.0.0.1', 'Not this one.', NULL, NULL);
INSERT INTO public.statement VALUES (233472, 'part.packed', 1772452811164435, '127.0.0.1', NULL, NULL, 'E004010000000004');
INSERT INTO public.statement VALUES (237568, 'part.unpacked', 1772452811244425, '127.0.0.1', NULL, 'E004010000000004', NULL);
INSERT INTO public.statement VALUES (241664, 'label.corrected', 1772452811281367, '127.0.0.1', 'Prüfen.', 'Gehäuse 7', 'Gehäuse 8');
INSERT INTO public.statement VALUES (245760, 'deviation.accepted', 1772452811340140, '127.0.0.1', 'Prüfen.', NULL, '126976.unconfirmed.main');
INSERT INTO public.statement VALUES (249856, 'quarantine.opened', 1772452811388310, '127.0.0.1', 'Prüfen.', NULL, '249856');
INSERT INTO public.statement VALUES (253952, 'quarantine.opened', 1772452811424177, '127.0.0.1', 'Prüfen.', NULL, '253952');
INSERT INTO public.statement VALUES (258048, 'quarantine.opened', 1772452811444561, '127.0.0.1', 'Prüfen.', NULL, '258048');
INSERT INTO public.statement VALUES (262144, 'quarantine.released', 1772452811467742, '127.0.0.1', 'Prüfen.', '258048', NULL);


--
-- Data for Name: station_packing; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: step; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.step VALUES (331776, 1772460012118164, 7200000001);


--
-- Data for Name: tag; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tag VALUES (2, 'E00801138CA1D7CB', NULL, 1, NULL, NULL, NULL, 0, 0, 0);
INSERT INTO public.tag VALUES (4, 'E004010000000004', NULL, 0, NULL, NULL, NULL, 0, 0, 0);
INSERT INTO public.tag VALUES (5, '3074257BF7194E4000001A85', NULL, 0, NULL, NULL, NULL, 0, 0, 0);
INSERT INTO public.tag VALUES (1, 'E00401004C5F494C', NULL, 1, NULL, NULL, NULL, 0, 0, 0);
INSERT INTO public.tag VALUES (3, 'E004015039BB7F79', NULL, 1, NULL, NULL, NULL, 0, 0, 0);
INSERT INTO public.tag VALUES (6, 'E004010000000005', NULL, 1, NULL, NULL, NULL, 0, 0, 0);


--
-- Data for Name: visit; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.visit VALUES (69632, 1, 1772452806077565, NULL, 1772452806215060, NULL, 137495, 0, 0, NULL, '00000000', 1, 1, 0, 0, NULL);
INSERT INTO public.visit VALUES (86016, 2, 1772452807959018, NULL, 1772452808868759, NULL, 909741, 0, 0, NULL, NULL, 1, 1, 16384, 0, NULL);
INSERT INTO public.visit VALUES (98304, 4, 1772452808925598, NULL, 1772452808962228, NULL, 36630, 0, 0, NULL, NULL, 1, 1, 28672, 0, NULL);
INSERT INTO public.visit VALUES (106496, 2, 1772452809009492, NULL, 1772452809055356, NULL, 45864, 0, 0, NULL, NULL, 1, 1, 36864, 0, NULL);
INSERT INTO public.visit VALUES (143360, 1, 1772452809269166, NULL, 1772452809284693, NULL, 15527, 0, 0, NULL, '00000000', 2, NULL, 0, 0, NULL);
INSERT INTO public.visit VALUES (155648, 4, 1772452809300007, NULL, 1772452809315322, NULL, 15315, 0, 0, NULL, NULL, 2, NULL, 12288, 0, NULL);
INSERT INTO public.visit VALUES (163841, 2, 1772452809351690, 1772452809055356, 1772452809351690, 1772452810704531, 0, 0, 1, NULL, NULL, 4, NULL, 0, 0, NULL);
INSERT INTO public.visit VALUES (204800, 3, 1772452810905436, NULL, 1772452810941797, NULL, 36361, 0, 0, 73, NULL, 5, NULL, 0, 0, NULL);
INSERT INTO public.visit VALUES (212992, 3, 1772452810981092, NULL, NULL, NULL, NULL, 0, 10, 73, NULL, 5, NULL, 8192, 0, NULL);
INSERT INTO public.visit VALUES (114688, 1, 1772452809092631, NULL, 1772452809136963, NULL, 44332, 0, 0, NULL, '00000000', 3, 4, 0, 0, NULL);
INSERT INTO public.visit VALUES (126976, 4, 1772452809158807, NULL, 1772452809195990, NULL, 37183, 0, 0, NULL, NULL, 3, 4, 12288, 0, NULL);
INSERT INTO public.visit VALUES (184320, 1, 1772452810730085, NULL, 1772452810765894, NULL, 35809, 0, 0, NULL, '00000000', 3, 4, 69632, 0, NULL);
INSERT INTO public.visit VALUES (196608, 4, 1772452810807454, NULL, 1772452810857408, NULL, 49954, 0, 0, NULL, NULL, 3, 4, 81920, 0, NULL);
INSERT INTO public.visit VALUES (315392, 1, 1772452811899692, NULL, NULL, NULL, NULL, 1260552, 10, NULL, '00000000', 6, NULL, 0, 0, NULL);


--
-- Data for Name: visit_bounds; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.visit_bounds VALUES (212992, 3, NULL, 1772452810981092, 2305843009213693951, 1772460010981093, NULL);
INSERT INTO public.visit_bounds VALUES (315392, 1, NULL, 1772452811899692, 2305843009213693951, 1772460011899693, NULL);


--
-- Data for Name: wait; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Name: journal_ordering_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.journal_ordering_seq', 36770413219, true);


--
-- Name: runs_number_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.runs_number_seq', 9, true);


--
-- Name: acceptance acceptance_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.acceptance
    ADD CONSTRAINT acceptance_pkey PRIMARY KEY (id);


--
-- Name: alert alert_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.alert
    ADD CONSTRAINT alert_pkey PRIMARY KEY (id);


--
-- Name: assignment_era assignment_era_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.assignment_era
    ADD CONSTRAINT assignment_era_pkey PRIMARY KEY (assignment, id);


--
-- Name: block_permit block_permit_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.block_permit
    ADD CONSTRAINT block_permit_pkey PRIMARY KEY (register);


--
-- Name: changed_sight changed_sight_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.changed_sight
    ADD CONSTRAINT changed_sight_pkey PRIMARY KEY (since);


--
-- Name: cluster cluster_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.cluster
    ADD CONSTRAINT cluster_pkey PRIMARY KEY (generation);


--
-- Name: content content_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.content
    ADD CONSTRAINT content_pkey PRIMARY KEY (packing, number);


--
-- Name: deviation deviation_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.deviation
    ADD CONSTRAINT deviation_pkey PRIMARY KEY (id);


--
-- Name: era era_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.era
    ADD CONSTRAINT era_pkey PRIMARY KEY (id);


--
-- Name: era_shift era_shift_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.era_shift
    ADD CONSTRAINT era_shift_pkey PRIMARY KEY (era, shift_least);


--
-- Name: event_label event_label_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.event_label
    ADD CONSTRAINT event_label_pkey PRIMARY KEY (tag_id, id);


--
-- Name: former_name former_name_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.former_name
    ADD CONSTRAINT former_name_pkey PRIMARY KEY (former);


--
-- Name: gap gap_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.gap
    ADD CONSTRAINT gap_pkey PRIMARY KEY (id);


--
-- Name: import_page import_page_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.import_page
    ADD CONSTRAINT import_page_pkey PRIMARY KEY (id);


--
-- Name: import import_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.import
    ADD CONSTRAINT import_pkey PRIMARY KEY (id);


--
-- Name: import_place import_place_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.import_place
    ADD CONSTRAINT import_place_pkey PRIMARY KEY (id);


--
-- Name: imported_visit imported_visit_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.imported_visit
    ADD CONSTRAINT imported_visit_pkey PRIMARY KEY (id);


--
-- Name: journal_block journal_block_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.journal_block
    ADD CONSTRAINT journal_block_pkey PRIMARY KEY (last_ordering);


--
-- Name: journal_identity journal_identity_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.journal_identity
    ADD CONSTRAINT journal_identity_pkey PRIMARY KEY (id);


--
-- Name: journal_mark journal_mark_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.journal_mark
    ADD CONSTRAINT journal_mark_pkey PRIMARY KEY (journal);


--
-- Name: journal journal_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.journal
    ADD CONSTRAINT journal_pkey PRIMARY KEY (ordering);


--
-- Name: keyed_command keyed_command_command_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.keyed_command
    ADD CONSTRAINT keyed_command_command_key UNIQUE (command);


--
-- Name: keyed_command keyed_command_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.keyed_command
    ADD CONSTRAINT keyed_command_pkey PRIMARY KEY (key);


--
-- Name: keyed_event keyed_event_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.keyed_event
    ADD CONSTRAINT keyed_event_pkey PRIMARY KEY (key);


--
-- Name: label_notice label_notice_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.label_notice
    ADD CONSTRAINT label_notice_pkey PRIMARY KEY (cause, number);


--
-- Name: label_period label_period_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.label_period
    ADD CONSTRAINT label_period_pkey PRIMARY KEY (tag_id, from_at);


--
-- Name: label label_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.label
    ADD CONSTRAINT label_pkey PRIMARY KEY (id);


--
-- Name: line line_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.line
    ADD CONSTRAINT line_pkey PRIMARY KEY (id);


--
-- Name: links links_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_pkey PRIMARY KEY (link);


--
-- Name: mention mention_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.mention
    ADD CONSTRAINT mention_pkey PRIMARY KEY (statement, number);


--
-- Name: migrations migrations_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (script);


--
-- Name: nodes nodes_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.nodes
    ADD CONSTRAINT nodes_pkey PRIMARY KEY (run);


--
-- Name: outputs outputs_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.outputs
    ADD CONSTRAINT outputs_pkey PRIMARY KEY (name);


--
-- Name: packing_due packing_due_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.packing_due
    ADD CONSTRAINT packing_due_pkey PRIMARY KEY (visit);


--
-- Name: part part_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.part
    ADD CONSTRAINT part_pkey PRIMARY KEY (id);


--
-- Name: permit permit_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.permit
    ADD CONSTRAINT permit_pkey PRIMARY KEY (visit);


--
-- Name: assignment post_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.assignment
    ADD CONSTRAINT post_pkey PRIMARY KEY (id);


--
-- Name: projection projection_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.projection
    ADD CONSTRAINT projection_pkey PRIMARY KEY (journal);


--
-- Name: quarantine quarantine_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.quarantine
    ADD CONSTRAINT quarantine_pkey PRIMARY KEY (id);


--
-- Name: quarantine_release quarantine_release_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.quarantine_release
    ADD CONSTRAINT quarantine_release_pkey PRIMARY KEY (id);


--
-- Name: result result_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.result
    ADD CONSTRAINT result_pkey PRIMARY KEY (id);


--
-- Name: runs runs_id_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.runs
    ADD CONSTRAINT runs_id_key UNIQUE (id);


--
-- Name: runs runs_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.runs
    ADD CONSTRAINT runs_pkey PRIMARY KEY (number);


--
-- Name: scrap scrap_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.scrap
    ADD CONSTRAINT scrap_pkey PRIMARY KEY (id);


--
-- Name: sealed_writer sealed_writer_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sealed_writer
    ADD CONSTRAINT sealed_writer_pkey PRIMARY KEY (persistence_id);


--
-- Name: sizes sizes_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sizes
    ADD CONSTRAINT sizes_pkey PRIMARY KEY (day);


--
-- Name: snapshot snapshot_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.snapshot
    ADD CONSTRAINT snapshot_pkey PRIMARY KEY (persistence_id, sequence_number);


--
-- Name: statement statement_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.statement
    ADD CONSTRAINT statement_pkey PRIMARY KEY (id);


--
-- Name: station_packing station_packing_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.station_packing
    ADD CONSTRAINT station_packing_pkey PRIMARY KEY (id);


--
-- Name: step step_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.step
    ADD CONSTRAINT step_pkey PRIMARY KEY (id);


--
-- Name: tag tag_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tag
    ADD CONSTRAINT tag_pkey PRIMARY KEY (id);


--
-- Name: visit_bounds visit_bounds_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.visit_bounds
    ADD CONSTRAINT visit_bounds_pkey PRIMARY KEY (visit);


--
-- Name: visit visit_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.visit
    ADD CONSTRAINT visit_pkey PRIMARY KEY (id);


--
-- Name: wait wait_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.wait
    ADD CONSTRAINT wait_pkey PRIMARY KEY (tag_id, visit, kind, route);


--
-- Name: acceptance_by_visit; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX acceptance_by_visit ON public.acceptance USING btree (visit);


--
-- Name: alert_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX alert_by_tag ON public.alert USING btree (tag_id, at, id);


--
-- Name: alert_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX alert_by_time ON public.alert USING btree (at, id);


--
-- Name: alert_by_visit; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX alert_by_visit ON public.alert USING btree (visit);


--
-- Name: alert_open; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX alert_open ON public.alert USING btree (tag_id) WHERE (ended_at IS NULL);


--
-- Name: assignment_by_reader; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX assignment_by_reader ON public.assignment USING btree (reader_key);


--
-- Name: assignment_by_station; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX assignment_by_station ON public.assignment USING btree (station);


--
-- Name: assignment_era_by_era; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX assignment_era_by_era ON public.assignment_era USING btree (era);


--
-- Name: content_by_lot; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX content_by_lot ON public.content USING btree (lot) WHERE (lot IS NOT NULL);


--
-- Name: content_by_unpacking; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX content_by_unpacking ON public.content USING btree (unpacked) WHERE (unpacked IS NOT NULL);


--
-- Name: deviation_by_raising; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deviation_by_raising ON public.deviation USING btree (raised_by);


--
-- Name: deviation_by_revising; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deviation_by_revising ON public.deviation USING btree (revised_by) WHERE (revised_by IS NOT NULL);


--
-- Name: deviation_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deviation_by_tag ON public.deviation USING btree (tag_id, at, id) WHERE (revised_by IS NULL);


--
-- Name: deviation_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deviation_by_time ON public.deviation USING btree (at, id) WHERE (revised_by IS NULL);


--
-- Name: deviation_by_visit; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deviation_by_visit ON public.deviation USING btree (visit) WHERE (revised_by IS NULL);


--
-- Name: era_by_node; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX era_by_node ON public.era USING btree (node, id);


--
-- Name: gap_by_assignment; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX gap_by_assignment ON public.gap USING btree (assignment, from_at, id);


--
-- Name: gap_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX gap_by_time ON public.gap USING btree (from_at, id);


--
-- Name: gap_open; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX gap_open ON public.gap USING btree (assignment) WHERE (to_at IS NULL);


--
-- Name: imported_by_label; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX imported_by_label ON public.imported_visit USING btree (label, arrived_at, id) WHERE (label IS NOT NULL);


--
-- Name: imported_by_place; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX imported_by_place ON public.imported_visit USING btree (place, arrived_at, id);


--
-- Name: imported_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX imported_by_tag ON public.imported_visit USING btree (tag, arrived_at, id);


--
-- Name: imported_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX imported_by_time ON public.imported_visit USING btree (arrived_at, id);


--
-- Name: journal_block_by_start; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX journal_block_by_start ON public.journal_block USING btree (first_ordering);


--
-- Name: journal_by_writer; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX journal_by_writer ON public.journal USING btree (persistence_id, sequence_number);


--
-- Name: label_by_text; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX label_by_text ON public.label USING btree (text);


--
-- Name: label_period_by_label; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX label_period_by_label ON public.label_period USING btree (label_id, tag_id) WHERE (label_id IS NOT NULL);


--
-- Name: label_period_moved; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX label_period_moved ON public.label_period USING btree (stamp) WHERE (stamp IS NOT NULL);


--
-- Name: mention_by_label; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX mention_by_label ON public.mention USING btree (label_id) WHERE (visit IS NULL);


--
-- Name: mention_by_part; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX mention_by_part ON public.mention USING btree (part);


--
-- Name: mention_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX mention_by_tag ON public.mention USING btree (tag_id);


--
-- Name: mention_by_visit; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX mention_by_visit ON public.mention USING btree (visit) WHERE (visit IS NOT NULL);


--
-- Name: part_by_label; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX part_by_label ON public.part USING btree (label_id, tag_id) WHERE (label_id IS NOT NULL);


--
-- Name: part_by_status; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX part_by_status ON public.part USING btree (status, began_at, id) WHERE (status > 2);


--
-- Name: part_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX part_by_time ON public.part USING btree (began_at, id);


--
-- Name: part_long; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX part_long ON public.part USING btree (until_at) WHERE (((until_at - began_at) > '86400000000'::bigint) OR ((began_at - since_at) >= '86400000000'::bigint));


--
-- Name: part_open; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX part_open ON public.part USING btree (open_at) WHERE (open_at IS NOT NULL);


--
-- Name: quarantine_by_lot; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX quarantine_by_lot ON public.quarantine USING btree (lot) WHERE ((lot IS NOT NULL) AND (released IS NULL));


--
-- Name: quarantine_by_range; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX quarantine_by_range ON public.quarantine USING btree (to_at, from_at) WHERE ((station IS NOT NULL) AND (released IS NULL));


--
-- Name: quarantine_release_by_quarantine; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX quarantine_release_by_quarantine ON public.quarantine_release USING btree (quarantine);


--
-- Name: result_by_visit; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX result_by_visit ON public.result USING btree (visit) WHERE (visit IS NOT NULL);


--
-- Name: result_early; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX result_early ON public.result USING btree (tag_id) WHERE (visit IS NULL);


--
-- Name: scrap_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX scrap_by_tag ON public.scrap USING btree (tag_id);


--
-- Name: statement_by_former; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX statement_by_former ON public.statement USING btree (former) WHERE (type = 'label.corrected'::text);


--
-- Name: statement_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX statement_by_time ON public.statement USING btree (at, id);


--
-- Name: tag_by_hex; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX tag_by_hex ON public.tag USING btree (hex);


--
-- Name: visit_bounds_by_assignment; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_bounds_by_assignment ON public.visit_bounds USING btree (assignment);


--
-- Name: visit_bounds_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_bounds_by_time ON public.visit_bounds USING btree (latest) WHERE (latest IS NOT NULL);


--
-- Name: visit_by_assignment; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_by_assignment ON public.visit USING btree (assignment, arrived_at, id);


--
-- Name: visit_by_span; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_by_span ON public.visit USING btree (span_class, COALESCE(arrived_after, arrived_at)) WHERE (span_class > 0);


--
-- Name: visit_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_by_tag ON public.visit USING btree (tag_id, arrived_at, id);


--
-- Name: visit_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_by_time ON public.visit USING btree (arrived_at, id) WHERE (assignment <> 0);


--
-- Name: visit_open; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_open ON public.visit USING btree (tag_id) WHERE (departed_at IS NULL);


--
-- Name: wait_by_due; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX wait_by_due ON public.wait USING btree (due) WHERE (due IS NOT NULL);


--
-- Name: journal fence; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER fence BEFORE INSERT ON public.journal FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_evicted_node();


--
-- Name: outputs fence; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER fence BEFORE INSERT OR DELETE OR UPDATE ON public.outputs FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_evicted_node();


--
-- Name: runs fence; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER fence BEFORE INSERT OR DELETE OR UPDATE ON public.runs FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_evicted_node();


--
-- Name: journal take_turn; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER take_turn BEFORE INSERT ON public.journal FOR EACH STATEMENT EXECUTE FUNCTION public.journal_take_turn();


--
-- Name: links links_run_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_run_fkey FOREIGN KEY (run) REFERENCES public.nodes(run) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


