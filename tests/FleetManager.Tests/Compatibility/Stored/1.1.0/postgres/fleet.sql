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
    fields text COLLATE pg_catalog."C",
    dropouts bigint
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
    stamp bigint,
    shifts text COLLATE pg_catalog."C"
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
    false AS imported,
    COALESCE(visit.dropouts, (0)::bigint) AS dropouts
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
    true AS imported,
    0 AS dropouts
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

INSERT INTO public.acceptance VALUES (249856, 126976, 'main', 1, '["Press"]', 0);


--
-- Data for Name: alert; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.alert VALUES (81920, 1, 1772452804647961, 'main', 'Loading', 'press', 1, 69632, 1772452804147961, 500000, '[]', '["Press"]', 1772452805635443, 1);
INSERT INTO public.alert VALUES (90112, 0, 1772452806135443, 'main', 'Press', 'press', 2, 86016, 1772452805635443, 500000, '[]', '[]', 1772452806599333, 1);
INSERT INTO public.alert VALUES (200704, 1, 1772452807230304, 'main', 'Press', 'press', 2, 106496, 1772452806730304, 500000, '[]', '["Paint"]', 1772452810402831, 1);
INSERT INTO public.alert VALUES (150611605565440, 1, 1772460008790673, 'main', 'Press', 'press', 2, 163841, 1772452807058157, 500000, '["Press","Paint"]', '["Paint"]', NULL, 4);


--
-- Data for Name: assignment; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.assignment VALUES (3, 'Gate', 'gate', 1, 'Prüfung', 1772452802099896, 1772452803640768, NULL, 0, 0);
INSERT INTO public.assignment VALUES (5, 'spare', 'spare', 1, 'Paint', 1772452802097764, 1772452803293903, 1772460012014256, 0, 0);
INSERT INTO public.assignment VALUES (6, 'press', 'press', 1, 'Loading', 1772452802097752, 1772452803259391, NULL, 0, 0);
INSERT INTO public.assignment VALUES (2, 'press', 'press', 3, NULL, 1772452802097752, 1772452803278856, NULL, 0, 0);
INSERT INTO public.assignment VALUES (1, 'press', 'press', 4, 'Paint', 1772452802097752, 1772452803279871, NULL, 0, 0);
INSERT INTO public.assignment VALUES (4, 'press', 'press', 2, 'Press', 1772452802097752, 1772452803264706, NULL, 0, 0);


--
-- Data for Name: assignment_era; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.assignment_era VALUES (1, 8193, 8193, 1772452802097752, 0);
INSERT INTO public.assignment_era VALUES (2, 12289, 8193, 1772452802097752, 0);
INSERT INTO public.assignment_era VALUES (3, 16385, 8193, 1772452802099896, 0);
INSERT INTO public.assignment_era VALUES (4, 20481, 8193, 1772452802097752, 0);
INSERT INTO public.assignment_era VALUES (5, 24577, 8193, 1772452802097764, 0);
INSERT INTO public.assignment_era VALUES (6, 28673, 8193, 1772452802097752, 0);
INSERT INTO public.assignment_era VALUES (5, 335872, 331776, 1772460011083023, 7200000001);
INSERT INTO public.assignment_era VALUES (3, 339968, 331776, 1772460011083023, 7200000001);
INSERT INTO public.assignment_era VALUES (6, 344064, 331776, 1772460011083023, 7200000001);
INSERT INTO public.assignment_era VALUES (4, 348160, 331776, 1772460011083023, 7200000001);
INSERT INTO public.assignment_era VALUES (2, 352256, 331776, 1772460011083023, 7200000001);
INSERT INTO public.assignment_era VALUES (1, 356352, 331776, 1772460011083023, 7200000001);
INSERT INTO public.assignment_era VALUES (5, 150611605512192, 150611605512192, 1772460012014256, 0);
INSERT INTO public.assignment_era VALUES (3, 150611605520384, 150611605512192, 1772460012035551, 0);
INSERT INTO public.assignment_era VALUES (6, 150611605524480, 150611605512192, 1772460012036865, 0);
INSERT INTO public.assignment_era VALUES (2, 150611605528576, 150611605512192, 1772460012036865, 0);
INSERT INTO public.assignment_era VALUES (1, 150611605536768, 150611605512192, 1772460012036865, 0);
INSERT INTO public.assignment_era VALUES (4, 150611605549056, 150611605512192, 1772460012036865, 0);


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

INSERT INTO public.content VALUES (237568, 1, NULL, NULL);
INSERT INTO public.content VALUES (237568, 3, 'L17', NULL);
INSERT INTO public.content VALUES (237568, 2, NULL, 241664);


--
-- Data for Name: deviation; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.deviation VALUES (1, 86016, 'main', 6, 'Press', 1772452806599333, '[]', 94208, NULL, 1, NULL, NULL);
INSERT INTO public.deviation VALUES (2, 98304, 'main', 5, 'Paint', 1772452806660115, '[]', 102400, NULL, 1, NULL, NULL);
INSERT INTO public.deviation VALUES (3, 106496, 'main', 3, 'Press', 1772452806694697, '[]', 106496, NULL, 1, NULL, NULL);
INSERT INTO public.deviation VALUES (5, 126976, 'main', 5, 'Paint', 1772452806868152, '[]', 131072, NULL, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (4, 126976, 'main', 0, 'Paint', 1772452806831109, '["Press"]', 126976, 139264, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (6, 126976, 'main', 1, 'Paint', 1772452806831109, '["Press"]', 139264, NULL, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (7, 155648, 'main', 1, 'Paint', 1772452806993554, '["Press"]', 155648, NULL, 2, NULL, NULL);
INSERT INTO public.deviation VALUES (8, 155648, 'main', 5, 'Paint', 1772452807026157, '[]', 159744, NULL, 2, NULL, NULL);
INSERT INTO public.deviation VALUES (9, 163841, 'main', 4, 'Press', 1772452807058157, '["Loading"]', 163841, NULL, 4, NULL, NULL);
INSERT INTO public.deviation VALUES (10, 192512, 'main', 0, 'Paint', 1772452808378317, '["Press"]', 192512, NULL, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (11, 217088, 'ring', 2, 'Prüfung', 1772452810337215, '[]', 217088, NULL, 5, NULL, NULL);


--
-- Data for Name: era; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.era VALUES (8193, '', 6712378103793380268, 1772452801620977, 36763201620977, 0, 21062534888, 1772452811083022, 0, 7200000001, 0, 0);
INSERT INTO public.era VALUES (150611605512192, '', 2066982318786630283, 1772460011885964, 131630, 0, 21072799877, NULL, NULL, NULL, 0, 0);
INSERT INTO public.era VALUES (331776, '', 6712378103793380268, 1772460011083023, 7200000001, 0, 21071996936, 1772460011754334, NULL, NULL, 0, 7200000001);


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

INSERT INTO public.gap VALUES (139264, 4, 1772452806730304, 1772452807058157, 1, 'F4FE9000: No read/write head on this port. Plug one in, or check its cable.', NULL, NULL, 20481);
INSERT INTO public.gap VALUES (172032, 4, 1772452807058157, 1772452808290672, 1, 'F4FE9000: No read/write head on this port. Plug one in, or check its cable.', NULL, NULL, 20481);
INSERT INTO public.gap VALUES (-2, 5, 1772452811083022, 1772460011083023, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-3, 3, 1772452811083022, 1772460011083023, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-4, 6, 1772452811083022, 1772460011083023, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-5, 4, 1772452811083022, 1772460011083023, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-6, 2, 1772452811083022, 1772460011083023, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-7, 1, 1772452811083022, 1772460011083023, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (360448, 5, 1772460011223356, 1772460012014256, 6, 'the program was stopped', NULL, NULL, 150611605512192);
INSERT INTO public.gap VALUES (376832, 3, 1772460011289562, 1772460012035597, 6, 'the program was stopped', NULL, NULL, 150611605520384);
INSERT INTO public.gap VALUES (150611605520385, 3, 1772460012035597, NULL, 4, 'disabled in the configuration', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (364544, 6, 1772460011289501, 1772460012093117, 6, 'the program was stopped', NULL, NULL, 150611605524480);
INSERT INTO public.gap VALUES (372736, 2, 1772460011289501, 1772460012096331, 6, 'the program was stopped', NULL, NULL, 150611605528576);
INSERT INTO public.gap VALUES (380928, 1, 1772460011289501, 1772460012108340, 6, 'the program was stopped', NULL, NULL, 150611605536768);
INSERT INTO public.gap VALUES (368640, 4, 1772460011289501, 1772460012094686, 6, 'the program was stopped', NULL, NULL, 150611605549056);
INSERT INTO public.gap VALUES (150611605577728, 1, 1772460012307903, NULL, 6, 'the program was stopped', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (150611605581824, 6, 1772460012307903, NULL, 6, 'the program was stopped', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (150611605585920, 4, 1772460012307903, NULL, 6, 'the program was stopped', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (150611605590016, 2, 1772460012307903, NULL, 6, 'the program was stopped', NULL, NULL, NULL);


--
-- Data for Name: import; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.import VALUES (270336, 'MES 1', 'mes 1', 1, 2, 2, 2, 1772452810811430, 278528, '127.0.0.1', NULL, NULL, NULL);
INSERT INTO public.import VALUES (286720, 'wrong', 'wrong', 2, 2, 2, 2, 1772452810841078, 303104, '127.0.0.1', 1772452810847482, '127.0.0.1', 'Jahr');


--
-- Data for Name: import_page; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.import_page VALUES (274432, 270336, 2, 1);


--
-- Data for Name: import_place; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.import_place VALUES (1, 270336, 'Press', 'Press', 1, 1551427200000000, 1551427220000000, 20000000);
INSERT INTO public.import_place VALUES (2, 270336, 'Alte Prüfung', 'Alte Prüfung', 1, 1551427260000000, 1551427260000000, 0);
INSERT INTO public.import_place VALUES (3, 286720, 'Press', 'Press', 1, 1519891200000000, 1519891220000000, 20000000);
INSERT INTO public.import_place VALUES (4, 286720, 'Alte Prüfung', 'Alte Prüfung', 1, 1519891260000000, 1519891260000000, 0);


--
-- Data for Name: imported_visit; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.imported_visit VALUES (274433, 1, 'E004010000000009', 'Gehäuse 1', 1551427200000000, 1551427220000000);
INSERT INTO public.imported_visit VALUES (274434, 2, 'E00401004C5F494C', NULL, 1551427260000000, 1551427260000000);


--
-- Data for Name: journal; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal VALUES (12, false, 'spare/1', 2, 639344877538650724, '\x7da957ec920a100a05737061726510011a055061696e7411ecb2b853094c06001a1108392a0d09acebb65a5228275d10eb8049', 'events', 101);
INSERT INTO public.journal VALUES (43, false, 'press/2', 12, 639344877588624382, '\x7ddfcb7b3d0a100a05707265737310021a05507265737311f6f10454094c06001a1e0891bc96011a170a08e0040100000000041081a00228f0e293a0958193031a140886ba96012a0d09acebb65a5228275d10839d4b', 'events', 101);
INSERT INTO public.journal VALUES (50, false, 'press/4', 10, 639344877607733381, '\x7def9475730a100a05707265737310041a055061696e7411521c2254094c06001a16085f1a120a08e004015039bb7f791080a00218d5a86f', 'events', 101);
INSERT INTO public.journal VALUES (53, false, 'gate/1', 6, 639344877609084215, '\x7d804f8a680a120a044761746510011a085072c3bc66756e6711ef2b2454094c06001a15085f12110a0c3074257bf7194e4000001a85189201', 'events', 101);
INSERT INTO public.journal VALUES (76, false, 'press/3', 3, 639344877614872836, '\x7dde34279c0a090a057072657373100311a5fd2c54094c06001a080861420408011001', 'events', 101);
INSERT INTO public.journal VALUES (82, false, 'spare/1', 3, 639344877617500895, '\x7d7dfac57d0a100a05737061726510011a055061696e7411e14b58010b4c06001a2d08a3db0b9a01260882a0bad235121e088faadb8ab08193031082a0bad2352088d0f4bf4e31acebb65a5228275d', 'events', 101);
INSERT INTO public.journal VALUES (83, false, 'gate/1', 7, 639344877617502636, '\x7d8ea5cc7a0a120a044761746510011a085072c3bc66756e6711634c58010b4c06001a2d08a7dd0b9a01260882a0bad235121e088faadb8ab08193031082a0bad2352088d0f4bf4e31acebb65a5228275d', 'events', 101);
INSERT INTO public.journal VALUES (84, false, 'press/1', 17, 639344877617502772, '\x7d6f9ff6230a120a05707265737310011a074c6f6164696e6711964158010b4c06001a2d088db20b9a01260882a0bad235121e088faadb8ab08193031082a0bad2352088d0f4bf4e31acebb65a5228275d', 'events', 101);
INSERT INTO public.journal VALUES (85, false, 'press/2', 13, 639344877617502856, '\x7d40c7b82b0a100a05707265737310021a055072657373119f4158010b4c06001a2d089fb20b9a01260882a0bad235121e088faadb8ab08193031082a0bad2352088d0f4bf4e31acebb65a5228275d', 'events', 101);
INSERT INTO public.journal VALUES (86, false, 'press/3', 4, 639344877617502934, '\x7d077aa8460a090a057072657373100311a24158010b4c06001a2d08a5b20b9a01260882a0bad235121e088faadb8ab08193031082a0bad2352088d0f4bf4e31acebb65a5228275d', 'events', 101);
INSERT INTO public.journal VALUES (87, false, 'press/4', 11, 639344877617503006, '\x7db8450f480a100a05707265737310041a055061696e7411a34158010b4c06001a2d08a7b20b9a01260882a0bad235121e088faadb8ab08193031082a0bad2352088d0f4bf4e31acebb65a5228275d', 'events', 101);
INSERT INTO public.journal VALUES (77, false, 'press/1', 15, 639344877615153058, '\x7dba99f93f0a120a05707265737310011a074c6f6164696e6711b56e2d54094c06001a0e0863120a0a08e004010000000005', 'events', 101);
INSERT INTO public.journal VALUES (88, false, 'spare/1', 4, 639344877618681072, '\x7d3d9c1a9e0a100a05737061726510011a055061696e741145175a010b4c06001a210891f808221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (78, false, 'press/1', 16, 639344877615174924, '\x7d2715ce4f0a120a05707265737310011a074c6f6164696e67113e772d54094c06001a1808073a140a08e0040100000000051080e0031a0400000000', 'events', 101);
INSERT INTO public.journal VALUES (89, false, 'press/1', 18, 639344877618686135, '\x7d809814be0a120a05707265737310011a074c6f6164696e671108175a010b4c06001a2008d56d221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (90, false, 'press/2', 14, 639344877618686322, '\x7d4cddc0bb0a100a05707265737310021a055072657373110d175a010b4c06001a2008df6d221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (80, false, 'line', 31, 639344877616367068, '\x7d3975d14211c0482f54094c06001a3008a73cf2012a0a093132372e302e302e31120550726573731a160801121250726573732073656573206e6f207461672e', 'events', 101);
INSERT INTO public.journal VALUES (91, false, 'press/3', 5, 639344877618686907, '\x7d5edbaa4b0a090a0570726573731003110f175a010b4c06001a2008e36d221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (92, false, 'gate/1', 8, 639344877618687478, '\x7da53d673f0a120a044761746510011a085072c3bc66756e6711641b5a010b4c06001a2008937e221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (93, false, 'press/4', 12, 639344877618687717, '\x7d5462f45a0a100a05707265737310041a055061696e741110175a010b4c06001a2008e56d221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (81, false, 'line', 32, 639344877617493436, '\x7d0d2aa75b11f14858010b4c06001a2d08c3cf0b9a01260882a0bad235121e088faadb8ab08193031082a0bad2352088d0f4bf4e31acebb65a5228275d', 'events', 101);
INSERT INTO public.journal VALUES (36770411500, false, 'line', 33, 639080568115041870, '\x7d29f27594113b425d010b4c06001a10a2010d0890aee88ab081930310ffbf17', 'events', 101);
INSERT INTO public.journal VALUES (36770411501, false, 'line', 34, 639080568117543340, '\x7d0aa9c469115e1361010b4c06001a32fa012f0a20431b67b5f7f05fd2cc3918105f625a1ca9219bebe4c5f8fc2a87b0671cdc00f710ff9f1418c091bda195819303', 'events', 101);
INSERT INTO public.journal VALUES (36770411502, false, 'spare/1', 5, 639344877626005618, '\x7d1d9bc2fb0a100a05737061726510011a055061696e7411b00a65010b4c06001a219a011e121c088cab8c8bb081930310dc88102085d1a5c04e318b524ab47765af1c1a038a0100', 'events', 101);
INSERT INTO public.journal VALUES (36770411503, false, 'line', 35, 639344877626030524, '\x7df20510da11c24f65010b4c06001acc0108099201c6010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e671a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a0233302001', 'events', 101);
INSERT INTO public.journal VALUES (36770411504, false, 'gate/1', 9, 639344877626412699, '\x7df37195260a120a044761746510011a085072c3bc66756e67115d5e65010b4c06001a2408fb019a011e121c088cab8c8bb081930310dc88102085d1a5c04e318b524ab47765af1c1a25085c22210804121d64697361626c656420696e2074686520636f6e66696775726174696f6e', 'events', 101);
INSERT INTO public.journal VALUES (36770411505, false, 'press/1', 19, 639344877626562882, '\x7d38ebf86c0a120a05707265737310011a074c6f6164696e6711726365010b4c06001a2408e1019a011e121c088cab8c8bb081930310dc88102085d1a5c04e318b524ab47765af1c', 'events', 101);
INSERT INTO public.journal VALUES (36770411506, false, 'press/3', 6, 639344877626655890, '\x7db53029de0a090a057072657373100311776365010b4c06001a2408eb019a011e121c088cab8c8bb081930310dc88102085d1a5c04e318b524ab47765af1c', 'events', 101);
INSERT INTO public.journal VALUES (36770411507, false, 'press/1', 20, 639344877626675659, '\x7d490d1e430a120a05707265737310011a074c6f6164696e6711b54b66010b4c06001a1208ef332a0d098b524ab47765af1c10a08631', 'events', 101);
INSERT INTO public.journal VALUES (36770411508, false, 'press/4', 13, 639344877626742611, '\x7df30950d00a100a05707265737310041a055061696e7411786365010b4c06001a2408ed019a011e121c088cab8c8bb081930310dc88102085d1a5c04e318b524ab47765af1c', 'events', 101);
INSERT INTO public.journal VALUES (36770411509, false, 'press/3', 7, 639344877626766755, '\x7dd9585c5a0a090a0570726573731003114e6f66010b4c06001a13088590012a0d098b524ab47765af1c10ae9f31', 'events', 101);
INSERT INTO public.journal VALUES (36770411510, false, 'press/4', 14, 639344877626794945, '\x7d9fc4b9ac0a100a05707265737310041a055061696e74115a7a66010b4c06001a11084b2a0d098b524ab47765af1c1097fd31', 'events', 101);
INSERT INTO public.journal VALUES (36770411511, false, 'press/2', 15, 639344877626801457, '\x7d5c6c95a70a100a05707265737310021a05507265737311766365010b4c06001a2408e9019a011e121c088cab8c8bb081930310dc88102085d1a5c04e318b524ab47765af1c', 'events', 101);
INSERT INTO public.journal VALUES (36770411512, false, 'press/2', 16, 639344877626812047, '\x7d2f53343e0a100a05707265737310021a05507265737311f58066010b4c06001a1308adf0012a0d098b524ab47765af1c10c19231', 'events', 101);
INSERT INTO public.journal VALUES (36770411513, false, 'press/1', 21, 639344877628363598, '\x7dea9749830a120a05707265737310011a074c6f6164696e671118d268010b4c06001a5108ab084a4c0a190a1001a2d641bf8f7e7d90806ff87b9b214612057772697465121a7b226f6666736574223a302c2264617461223a2243414645227d1a093132372e302e302e3122086f726465722d3137', 'events', 101);
INSERT INTO public.journal VALUES (36770411514, false, 'press/1', 22, 639344877628568909, '\x7d36fdb2b00a120a05707265737310011a074c6f6164696e6711422f69010b4c06001a4b081152470a190a1001a2d641bf8f7e7d90806ff87b9b214612057772697465122a7b22746167223a2245303034303130303030303030303035222c227665726966696564223a747275657d', 'events', 101);
INSERT INTO public.journal VALUES (36770411515, false, 'line', 36, 639344877628592616, '\x7dd1efeab911933869010b4c06001a520883f8aa03aa014a08011208e0040100000000041a100a05707265737310021a05507265737322046d61696e2881800a30edc5c89f9581930338a0c21e4a0550726573734a055061696e7452055061696e74', 'events', 101);
INSERT INTO public.journal VALUES (36770411516, false, 'press/2', 17, 639344877628703352, '\x7dd34b62060a100a05707265737310021a05507265737311c56369010b4c06001a4408114a400a190a1001a2d641bfb67fee9589c73af732245c1205777269746512187b226f6666736574223a302c2264617461223a223030227d1a093132372e302e302e31', 'events', 101);
INSERT INTO public.journal VALUES (36770411517, false, 'press/2', 18, 639344877628729571, '\x7dc5e98e1c0a100a05707265737310021a055072657373110b6e69010b4c06001a3c080d52380a190a1001a2d641bfb67fee9589c73af732245c120577726974651a1b080312174e6f2074616720697320696e20746865206669656c642e', 'events', 101);
INSERT INTO public.journal VALUES (36770411518, false, 'press/4', 15, 639344877629064899, '\x7dec5ea41e0a100a05707265737310041a055061696e7411fef069010b4c06001a2108fdac03221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770411519, false, 'press/1', 23, 639344877629065669, '\x7d7ce96ba80a120a05707265737310011a074c6f6164696e6711f6f069010b4c06001a2108edac03221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770411520, false, 'press/2', 19, 639344877629066070, '\x7dc54e879e0a100a05707265737310021a05507265737311faf069010b4c06001a2108f5ac03221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770411521, false, 'press/3', 8, 639344877629066261, '\x7de91ea0540a090a057072657373100311fcf069010b4c06001a2108f9ac03221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);


--
-- Data for Name: journal_block; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal_block VALUES (80, 1, 80, 1772452801926603, 1772452811065536, 36770411500, '\x0000000000000000000000000000000000000000000000000000000000000000', '\x431b67b5f7f05fd2cc3918105f625a1ca9219bebe4c5f8fc2a87b0671cdc00f7', '\x1b261100e4ef71aefa92b47d044bd316c25ffb97f31e5b42f19eb1ac986621e00dd38613cd8a7957cc5911636fe658ced7851bb8969a0d369d6035f81e177eb9e8b48f0cdcdbded61fb94dd7186594a9c36ad0890e0738f0814d6534bbcc5fbc850a04d92f2222cf9516053401c448deee432329f5c339a596e76d44d1484a56e6fba02b54ae06df402c817002502004410022f2026f7d5b9dc0116b07b5286050204e640420917cc4958ca540ea222b60692e5ee4b9e6aaa10940b043f0d09efc8a4081c970386706fa033e7b58e1b0d40470d750176d96516001b1b7d155e601f84e7207f836a7a783051896b3da381b0356d67238d99a2d9c854335c7d9c0fe2b72379db500cbb296533563b3e1bfc0770ba65f9bbf6bd5e065b665f3093cf6bcf1cc93a28ebf1d05f3e0dff130f3384cacbb6a8de7e179ebd3db717baec38a49eeaadbec963f6d7f0eda0caf8f31b7471af74fc1d395ecc8b1dcc1b9dce435dc9a45dceccfafee64574ce4d61ce4e657b195ef8f3cc14e4d5db78bad7acc8e7fc73e7fc20e7dc15efd60df82c9b0e31edc6f727c1f5bfb37b767ee6fb0abf3d55b70f59df5dfbddcdbc1b6a1c3b8abb56c552dbcdcc14c9c8fa37f6397dc67161de1ee57319717b1774d66eeca88a7a7acc757c1d4ffc1f2f748e679d393bf5ad67438dc69c3397bf8303b590e3f8efcf312e3ef54038aa2288ae272bbdc4e97dca5ae83c4b71572e28578417210c92175eeee209223c1d3b97bba4024610fb491e2ebc6b74b4acbe9fa45ef1672662b9fb734dbddb024dbfd5e242f902f7d3947eb92df0117e064b80e3c3751c91289205d249598c84ce9228165890c952e728f957ccd73656a5140f4849a478ae07b98a68a2f9297b749e183f505903647005566f8607df201cf4d7d62a223a450a304b29d4fcb148502b1e39835d6c160211fce0659a4f8e8dadbb9d3064d61859af5d3673db929d07fc76ddedd2e79cd9d6dbd3a7df2715f62c751759271f7d664fc7f75329e98127df78845bcd5cd131d21db86707b6e73e2c4132b40e160f9936644c405f64bed86312d0a87b3dfc09416c48159af86ef982d898883de5fdcc8e1fd08c511d9bdeaf058cd81a54dff966d44ae733b9a2c4724fb32bc8a57f126930f7031f46ac063358273ecc26ba744fc6bfbd23f776fa39997bac45e1e43d7d0216bf7afdf8b7c73adf0d0928a90463324d31c7c735eed64b6861e82b3acbddc7639f47a6271eb97221f953e22e17ef03b85bd82398070738f41e2468d389447921e1cb192d638aab662153441102df11a5779f200a0fec40c73caab67d3e7f71144ecbc9c66c8ef44fd812406db4764371b5f0dcd580559e6b90fcfac774c56e549d5239dc48d8d2337bce9b69fc4a0ee4cab1b738b068f1ece84fd3e451cf625e2746190664c67482cee863bdc2f7a8884d17e97ac43302ba1291be2f0673359da16e9da6b403833d8fca100e1b579e157ab8ee8f4b5e5b1596ab3a6598aa2888ddae934a8a97949df068b0c8d166a6a1ed503d4282c0ad1723d68786987d28a02aa07345a1448a47a90e6166ab925b4c808d15c7560a9e6255d71f5bf2eb93d82d8ba596ab3a6598aa2f8693b9d063535cf7456cba0e403e11a81ca00c41766d8b5b552e50b48596d46473c0e81d221d520ddacede7c0ef871cc1da412ee216c94c6db15838a1f2f0960504f961a4232634e237bb34973becd6c7497ba60389cf84665098f9e461cd947036835d387cd7f499c6b821f35a93182ce36338f181261b4ef35e9395ee0fa2bee49756fe949d804edf16e0b9ce6dda7717574397428d96a921430bd25c3510d00d5aa269e5b4a2dc4fcbf4a0468d42354053155a16a2e56a2844076ac6b79a16a0c6b73a2d2a530bb450220de9d4500b42b44cfd9e0ed468595128a4e579691bfd5b2d483be8a5a56d4389d4504b345aaaab7954cfcfa746a146cb5cc34d06cd7a37b9e977e55ad0a0657a9e9648bf2d2cca2da4a57a480bd1806e1416050abca4158e1bfc1fb30a722629fe6692c64a9b4216ce290a5ec5b5c561ff61b91946bab242276e2c111d7c94627cf8e38b8476d9160b19264dde866a51499c6a5705d304e9d57c86b8b17f3573b7c14131039bf3eb449b6056da567d28f4fbb9afce8f72be1eccd5647fb2d7979628e71569b25f3e349366c83f9386388bdd041f9bbc12828d836a6e8996e7252938c6be091af2efa5c9b1c0f0513163b371926d17f8e905d38c21d1ed74631c5ca11ed0bcd434eda4334e9bc51d8436bc0fb118da9b411a64f23279d72399a65d8e99119ca4b38c1eb64d7206f1e3bca37012520c73ab7c76fc36342b630486f4c4117be12274ca2b9c4c0d3b4959d239a4f0876edbfd76a9cdb369dbef5ac04b9ae1b58e55906ddda91a26663d054f878bf96d19a23884d400c930ab00d208a6a7e3c6b21a504a55f812f69abd8259b979c733895ea9fafc91837f4c9eb4c079e3a1061a55e6a72f22cc9c0aa2e0ef87f1367c6a8d5b8ddbe213d31448223e734d663ee28571176af57b0f7266accfbcdea0b6331688d6b64d3bd36489d9db0c330666332e9408cc99f58fad4b266e3c90572c777c41c4a65b8f64561d8e9033d86232a168ce9d9b559c305488a21b951a1add6c4f29f90ab7bb073399d12d40cdcad937f65457339f9867ff7df687b82fded99cb8c0bd888946b35aa8d5463ec3ee19cf195f2c24ade8d68459fb8137f6367734fdc0f06d500f14d42560ef0bd70a307e8f21438f5f187c2f78f8ee75f1171c8050e6a997974ede48d5f859d32e9fbce1b7da55e4a845471aa03a9a21bccc4918c4b5520b8349624560fb550c57118720aa39dcbf0b1a63307713c660b158ac4442fb7a06cb007854dbfd1c27cdb03d8654c6653ddb129347bf5156c90c3b7d320744c1e55f3c064f7d7457da1787208a7fd6d190b6b6404b57ae17');


--
-- Data for Name: journal_identity; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal_identity VALUES ('2f9c7637035946708fac41cbef688a8d', '7726177802432341523/16385/16395');


--
-- Data for Name: journal_mark; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal_mark VALUES ('2f9c7637035946708fac41cbef688a8d', 36770411517, 1772460012301835);


--
-- Data for Name: keyed_command; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.keyed_command VALUES ('order-17', '01a2d641-bf8f-7e7d-9080-6ff87b9b2146', 150611605557248, 150611605561344);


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

INSERT INTO public.label_period VALUES (1, -2305843009213693951, 1, NULL, 0, 0, 1, 1772452803682869, 57344, NULL);
INSERT INTO public.label_period VALUES (2, -2305843009213693951, 2, NULL, 0, 0, 1, 1772452803873953, 61440, NULL);
INSERT INTO public.label_period VALUES (2, 1772452803887556, NULL, NULL, 0, 0, 1, 1772452803887556, 65536, NULL);
INSERT INTO public.label_period VALUES (3, 1772352000000000, 4, NULL, 0, 0, 1, 1772452810548640, 245760, NULL);


--
-- Data for Name: line; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.line VALUES (4096, 1772452801926075, 'hall', 1, NULL, NULL);
INSERT INTO public.line VALUES (150611605516288, 1772460012031933, 'hall', 0, NULL, NULL);


--
-- Data for Name: links; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: mention; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.mention VALUES (225280, 0, 1, 1, NULL, 69632);
INSERT INTO public.mention VALUES (233472, 0, 3, 3, 114688, 114688);
INSERT INTO public.mention VALUES (237568, 0, 4, NULL, 163841, 163841);
INSERT INTO public.mention VALUES (237568, 1, 3, 3, 114688, 114688);
INSERT INTO public.mention VALUES (237568, 2, 2, NULL, 143360, 143360);
INSERT INTO public.mention VALUES (241664, 0, 4, NULL, 163841, 163841);
INSERT INTO public.mention VALUES (241664, 1, 2, NULL, 143360, 143360);
INSERT INTO public.mention VALUES (245760, 0, 3, 4, 114688, 114688);
INSERT INTO public.mention VALUES (249856, 0, 3, 4, 126976, 114688);
INSERT INTO public.mention VALUES (229376, 0, 3, 4, NULL, 114688);
INSERT INTO public.mention VALUES (262144, 0, 3, 4, 114688, 114688);
INSERT INTO public.mention VALUES (262144, 1, 2, NULL, 143360, 143360);
INSERT INTO public.mention VALUES (266240, 0, 2, NULL, 143360, 143360);


--
-- Data for Name: migrations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.migrations VALUES ('journal/0001-journal.sql', '2027-01-02 11:55:52.00113+00', 'bd92c5474855ab031c8eefc92dcc075a');
INSERT INTO public.migrations VALUES ('journal/0002-release-1.1.sql', '2027-01-02 11:55:52.00113+00', 'bd92c5474855ab031c8eefc92dcc075a');
INSERT INTO public.migrations VALUES ('journal/0003-blocks.sql', '2027-01-02 11:55:52.00113+00', 'd307249a0f453ee544d6928e2cd788bf');
INSERT INTO public.migrations VALUES ('state/0001-runs.sql', '2027-01-02 11:55:52.00113+00', '55d296656b528db958ee28d7e62ed005');
INSERT INTO public.migrations VALUES ('state/0002-journal-mark.sql', '2027-01-02 11:55:52.00113+00', '2d6e04aa5891034188d663068b0b0d2a');
INSERT INTO public.migrations VALUES ('state/0003-sizes.sql', '2027-01-02 11:55:52.00113+00', '188d564fac9c938c6a7b6b0ad49422e7');
INSERT INTO public.migrations VALUES ('history/0001-history.sql', '2027-01-02 11:55:52.00113+00', '275e50aeff5331ff1d0dc829084f2eef');
INSERT INTO public.migrations VALUES ('history/0002-views.sql', '2027-01-02 11:55:52.00113+00', '380b62f0811db326cb44afee88cb6b90');
INSERT INTO public.migrations VALUES ('history/0003-release-1.1.sql', '2027-01-02 11:55:52.00113+00', '0c55d7d827683a24b1a7137023bdf570');
INSERT INTO public.migrations VALUES ('history/0004-parts.rebuild.sql', '2027-01-02 11:55:52.00113+00', '0f890af5ff870653db72997cd2458cd7');
INSERT INTO public.migrations VALUES ('cluster/0001-nodes.sql', '2027-01-02 11:55:52.00113+00', 'a59adcac48a368ae64eab9bf64e9bd16');
INSERT INTO public.migrations VALUES ('cluster/0002-keys.sql', '2027-01-02 11:55:52.00113+00', 'a59adcac48a368ae64eab9bf64e9bd16');
INSERT INTO public.migrations VALUES ('cluster/0003-links.sql', '2027-01-02 11:55:52.00113+00', 'b7d4d116a35986eaf8cd59a61f4d391c');


--
-- Data for Name: nodes; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: outputs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.outputs VALUES ('mes', 150611605573632);


--
-- Data for Name: packing_due; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: part; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.part VALUES (-61440, 2, 2, NULL, 0, NULL, NULL, 0, NULL, NULL, 1772452803873953, NULL, NULL, NULL, NULL);
INSERT INTO public.part VALUES (143360, 2, NULL, NULL, 3, 'main', 'Paint', 0, '[[0,"Press"]]', 155648, 1772452806929980, 1772452807026157, NULL, 1772452807026157, NULL);
INSERT INTO public.part VALUES (163841, 4, NULL, NULL, 3, 'main', 'Press', 0, '[[0,"Loading"]]', 163841, 1772452807058157, NULL, 1772366407058157, 1772452808290672, 4);
INSERT INTO public.part VALUES (208896, 5, NULL, NULL, 1, 'ring', 'Prüfung', 0, NULL, 217088, 1772452810251143, NULL, 1772366410251143, 1772452810337215, 3);
INSERT INTO public.part VALUES (69632, 1, 1, NULL, 6, 'main', 'Press', 2, NULL, 106496, 1772452804057098, 1772452810402831, NULL, 1772452806730304, 4);
INSERT INTO public.part VALUES (114688, 3, 4, NULL, 3, 'main', 'Paint', 0, '[[0,"Press"]]', 192512, 1772452806765223, 1772452810202146, NULL, 1772452810202146, NULL);
INSERT INTO public.part VALUES (315392, 6, NULL, NULL, 1, 'main', 'Loading', 0, NULL, 315392, 1772452810944131, NULL, NULL, 1772452810944131, 6);


--
-- Data for Name: permit; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.permit VALUES (315392, 1, 1772452810993157, 323584);


--
-- Data for Name: projection; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.projection VALUES ('2f9c7637035946708fac41cbef688a8d', 36770411521, 0, 1772460012335356);


--
-- Data for Name: quarantine; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.quarantine VALUES (253952, 'L17', NULL, NULL, NULL, NULL);
INSERT INTO public.quarantine VALUES (258048, NULL, 'Press', 1772452800000000, 1772452810634288, NULL);
INSERT INTO public.quarantine VALUES (262144, NULL, NULL, NULL, NULL, NULL);


--
-- Data for Name: quarantine_release; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.quarantine_release VALUES (266240, 262144);


--
-- Data for Name: result; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.result VALUES (221184, 1, 1, 106496, 1, 'Press', 0, '{"force":1.25,"die":"Ø 7"}', 1772452810369456, '127.0.0.1');


--
-- Data for Name: runs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.runs VALUES (1, 6712378103793380268, 1772452808378317);
INSERT INTO public.runs VALUES (8, 2066982318786630283, 1772460011897362);


--
-- Data for Name: scrap; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.scrap VALUES (225280, 1, 1, NULL, 'Cracked.', 1772452810402831, '127.0.0.1', NULL);
INSERT INTO public.scrap VALUES (229376, 3, 4, NULL, 'Cracked.', 1772452810418883, '127.0.0.1', 233472);


--
-- Data for Name: sealed_writer; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.sealed_writer VALUES ('line', 31, 'events', '\x7d2bb654e411c0482f54094c06001ae1010889d4db089201d8010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e6712100a05737061726510011a055061696e741a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a0233302001');
INSERT INTO public.sealed_writer VALUES ('press/4', 10, 'channel', '\x7dce7125d109521c2254094c0600180131acebb65a5228275d38a2b888a195819303');
INSERT INTO public.sealed_writer VALUES ('press/3', 3, 'channel', '\x7d11378a7509a5fd2c54094c0600180131acebb65a5228275d38f4fab3a195819303420101');
INSERT INTO public.sealed_writer VALUES ('gate/1', 6, 'channel', '\x7d562227f009ef2b2454094c06001801221b0a0c3074257bf7194e4000001a851080c00118bfd790a19581930331acebb65a5228275d38bfd790a195819303');
INSERT INTO public.sealed_writer VALUES ('press/2', 12, 'channel', '\x7d9fa2318709f6f10454094c0600180131acebb65a5228275d38f0e293a095819303');
INSERT INTO public.sealed_writer VALUES ('spare/1', 2, 'channel', '\x7dbbc1381d09ecb2b853094c0600180131acebb65a5228275d38cfe5e29d95819303');
INSERT INTO public.sealed_writer VALUES ('press/1', 16, 'channel', '\x7d41028ae8093e772d54094c0600180122190a08e0040100000000051080e0031883ddb5a195819303280231acebb65a5228275d3883ddb5a195819303');


--
-- Data for Name: sizes; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: snapshot; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.snapshot VALUES ('line', 35, 639344877626038509, '\x7df20510da11c24f65010b4c06001acc0108099201c6010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e671a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a0233302001', 'events', 101);
INSERT INTO public.snapshot VALUES ('press/4', 14, 639080568122233797, '\x7d7a9ea948095a7a66010b4c06001801318b524ab47765af1c38b4f4998bb0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/3', 7, 639080568122241873, '\x7d9dfb3ac8094e6f66010b4c06001801318b524ab47765af1c38cb96998bb0819303420101', 'channel', 101);
INSERT INTO public.snapshot VALUES ('gate/1', 9, 639080568122250966, '\x7d26ec0862095d5e65010b4c06001801221b0a0c3074257bf7194e4000001a851080c00118c0e7ad8ab08193032a2a08daf7e78ab081930310041a1d64697361626c656420696e2074686520636f6e66696775726174696f6e31acebb65a5228275d388dbc958bb0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/2', 16, 639080568122270818, '\x7dd4bd419c09f58066010b4c06001801318b524ab47765af1c38de89998bb0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('spare/1', 5, 639080568122280548, '\x7db9cd93a609b00a65010b4c0600', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/1', 20, 639080568122287815, '\x7d2c64123a09b54b66010b4c06001801221d0a08e0040100000000051080e0031884edd28ab081930320a086312802318b524ab47765af1c38bdfd988bb0819303', 'channel', 101);


--
-- Data for Name: statement; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.statement VALUES (225280, 'part.scrapped', 1772452810402831, '127.0.0.1', 'Cracked.', NULL, NULL);
INSERT INTO public.statement VALUES (229376, 'part.scrapped', 1772452810418883, '127.0.0.1', 'Cracked.', NULL, NULL);
INSERT INTO public.statement VALUES (233472, 'part.unscrapped', 1772452810438972, '127.0.0.1', 'Not this one.', NULL, NULL);
INSERT INTO public.statement VALUES (237568, 'part.packed', 1772452810472450, '127.0.0.1', NULL, NULL, 'E004010000000004');
INSERT INTO public.statement VALUES (241664, 'part.unpacked', 1772452810524611, '127.0.0.1', NULL, 'E004010000000004', NULL);
INSERT INTO public.statement VALUES (245760, 'label.corrected', 1772452810548640, '127.0.0.1', 'Prüfen.', 'Gehäuse 7', 'Gehäuse 8');
INSERT INTO public.statement VALUES (249856, 'deviation.accepted', 1772452810592713, '127.0.0.1', 'Prüfen.', NULL, '126976.unconfirmed.main');
INSERT INTO public.statement VALUES (253952, 'quarantine.opened', 1772452810618474, '127.0.0.1', 'Prüfen.', NULL, '253952');
INSERT INTO public.statement VALUES (258048, 'quarantine.opened', 1772452810639933, '127.0.0.1', 'Prüfen.', NULL, '258048');
INSERT INTO public.statement VALUES (262144, 'quarantine.opened', 1772452810654269, '127.0.0.1', 'Prüfen.', NULL, '262144');
INSERT INTO public.statement VALUES (266240, 'quarantine.released', 1772452810669802, '127.0.0.1', 'Prüfen.', '262144', NULL);


--
-- Data for Name: station_packing; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: step; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.step VALUES (331776, 1772460011083023, 7200000001);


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

INSERT INTO public.visit VALUES (69632, 6, 1772452804057098, NULL, 1772452804147961, NULL, 90863, 0, 0, NULL, '00000000', 1, 1, 0, 0, NULL, NULL);
INSERT INTO public.visit VALUES (86016, 4, 1772452805635443, NULL, 1772452806599333, NULL, 963890, 0, 0, NULL, NULL, 1, 1, 16384, 0, NULL, NULL);
INSERT INTO public.visit VALUES (98304, 1, 1772452806626569, NULL, 1772452806660115, NULL, 33546, 0, 0, NULL, NULL, 1, 1, 28672, 0, NULL, NULL);
INSERT INTO public.visit VALUES (106496, 4, 1772452806694697, NULL, 1772452806730304, NULL, 35607, 0, 0, NULL, NULL, 1, 1, 36864, 0, NULL, NULL);
INSERT INTO public.visit VALUES (143360, 6, 1772452806929980, NULL, 1772452806961660, NULL, 31680, 0, 0, NULL, '00000000', 2, NULL, 0, 0, NULL, NULL);
INSERT INTO public.visit VALUES (155648, 1, 1772452806993554, NULL, 1772452807026157, NULL, 32603, 0, 0, NULL, NULL, 2, NULL, 12288, 0, NULL, NULL);
INSERT INTO public.visit VALUES (163841, 4, 1772452807058157, 1772452806730304, 1772452807058157, 1772452808290672, 0, 0, 1, NULL, NULL, 4, NULL, 0, 0, NULL, NULL);
INSERT INTO public.visit VALUES (208896, 3, 1772452810251143, NULL, 1772452810287872, NULL, 36729, 0, 0, 73, NULL, 5, NULL, 0, 0, NULL, NULL);
INSERT INTO public.visit VALUES (217088, 3, 1772452810337215, NULL, NULL, NULL, NULL, 0, 10, 73, NULL, 5, NULL, 8192, 0, NULL, NULL);
INSERT INTO public.visit VALUES (114688, 6, 1772452806765223, NULL, 1772452806797310, NULL, 32087, 0, 0, NULL, '00000000', 3, 4, 0, 0, NULL, NULL);
INSERT INTO public.visit VALUES (126976, 1, 1772452806831109, NULL, 1772452806868152, NULL, 37043, 0, 0, NULL, NULL, 3, 4, 12288, 0, NULL, NULL);
INSERT INTO public.visit VALUES (180224, 6, 1772452808305947, NULL, 1772452808338953, NULL, 33006, 0, 0, NULL, '00000000', 3, 4, 65536, 0, NULL, NULL);
INSERT INTO public.visit VALUES (192512, 1, 1772452808378317, NULL, 1772452810202146, NULL, 1823829, 0, 0, NULL, NULL, 3, 4, 77824, 0, NULL, NULL);
INSERT INTO public.visit VALUES (315392, 6, 1772452810944131, NULL, NULL, NULL, NULL, 803616, 10, NULL, '00000000', 6, NULL, 0, 0, NULL, NULL);


--
-- Data for Name: visit_bounds; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.visit_bounds VALUES (217088, 3, NULL, 1772452810337215, 2305843009213693951, 1772460010337216, NULL);
INSERT INTO public.visit_bounds VALUES (315392, 6, NULL, 1772452810944131, 2305843009213693951, 1772460010944132, NULL);


--
-- Data for Name: wait; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Name: journal_ordering_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.journal_ordering_seq', 36770411521, true);


--
-- Name: runs_number_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.runs_number_seq', 8, true);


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
-- Name: result_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX result_by_time ON public.result USING btree (at);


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


