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

INSERT INTO public.acceptance VALUES (245760, 126976, 'main', 1, '["Press"]', 0);


--
-- Data for Name: alert; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.alert VALUES (81920, 1, 1772452802879864, 'main', 'Loading', 'press', 1, 69632, 1772452802379864, 500000, '[]', '["Press"]', 1772452803837151, 1);
INSERT INTO public.alert VALUES (90112, 0, 1772452804337151, 'main', 'Press', 'press', 2, 86016, 1772452803837151, 500000, '[]', '[]', 1772452804824211, 1);
INSERT INTO public.alert VALUES (176128, 1, 1772452805403570, 'main', 'Press', 'press', 2, 106496, 1772452804903570, 500000, '[]', '["Paint"]', 1772452806013062, 1);


--
-- Data for Name: assignment; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.assignment VALUES (6, 'Gate', 'gate', 1, 'Prüfung', 1772452801727386, 1772452802063506, NULL, 0, 0);
INSERT INTO public.assignment VALUES (3, 'spare', 'spare', 1, 'Paint', 1772452801723408, 1772452801835058, 1772460008044251, 0, 0);
INSERT INTO public.assignment VALUES (1, 'press', 'press', 1, 'Loading', 1772452801726837, 1772452801734506, NULL, 0, 0);
INSERT INTO public.assignment VALUES (5, 'press', 'press', 4, 'Paint', 1772452801726837, 1772452801737929, NULL, 0, 0);
INSERT INTO public.assignment VALUES (4, 'press', 'press', 3, NULL, 1772452801726837, 1772452801735367, NULL, 0, 0);
INSERT INTO public.assignment VALUES (2, 'press', 'press', 2, 'Press', 1772452801726837, 1772452801734621, NULL, 0, 0);


--
-- Data for Name: assignment_era; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.assignment_era VALUES (1, 8193, 8193, 1772452801726837, 0);
INSERT INTO public.assignment_era VALUES (2, 12289, 8193, 1772452801726837, 0);
INSERT INTO public.assignment_era VALUES (3, 16385, 8193, 1772452801723408, 0);
INSERT INTO public.assignment_era VALUES (4, 20481, 8193, 1772452801726837, 0);
INSERT INTO public.assignment_era VALUES (5, 24577, 8193, 1772452801726837, 0);
INSERT INTO public.assignment_era VALUES (6, 28673, 8193, 1772452801727386, 0);
INSERT INTO public.assignment_era VALUES (4, 335872, 331776, 1772460006567922, 7200000001);
INSERT INTO public.assignment_era VALUES (2, 339968, 331776, 1772460006567922, 7200000001);
INSERT INTO public.assignment_era VALUES (3, 344064, 331776, 1772460006567922, 7200000001);
INSERT INTO public.assignment_era VALUES (6, 348160, 331776, 1772460006567922, 7200000001);
INSERT INTO public.assignment_era VALUES (1, 352256, 331776, 1772460006567922, 7200000001);
INSERT INTO public.assignment_era VALUES (5, 356352, 331776, 1772460006567922, 7200000001);
INSERT INTO public.assignment_era VALUES (3, 150611589812224, 150611589812224, 1772460008044251, 0);
INSERT INTO public.assignment_era VALUES (6, 150611589820416, 150611589812224, 1772460008072175, 0);
INSERT INTO public.assignment_era VALUES (1, 150611589824512, 150611589812224, 1772460008073176, 0);
INSERT INTO public.assignment_era VALUES (5, 150611589828608, 150611589812224, 1772460008073176, 0);
INSERT INTO public.assignment_era VALUES (4, 150611589832704, 150611589812224, 1772460008073176, 0);
INSERT INTO public.assignment_era VALUES (2, 150611589836800, 150611589812224, 1772460008073176, 0);


--
-- Data for Name: block_permit; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.block_permit VALUES (100, 327680, 311296);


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

INSERT INTO public.deviation VALUES (1, 86016, 'main', 6, 'Press', 1772452804824211, '[]', 94208, NULL, 1, NULL, NULL);
INSERT INTO public.deviation VALUES (2, 98304, 'main', 5, 'Paint', 1772452804861851, '[]', 102400, NULL, 1, NULL, NULL);
INSERT INTO public.deviation VALUES (3, 106496, 'main', 3, 'Press', 1772452804884408, '[]', 106496, NULL, 1, NULL, NULL);
INSERT INTO public.deviation VALUES (5, 126976, 'main', 5, 'Paint', 1772452804976039, '[]', 131072, NULL, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (4, 126976, 'main', 0, 'Paint', 1772452804955471, '["Press"]', 126976, 139264, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (6, 126976, 'main', 1, 'Paint', 1772452804955471, '["Press"]', 139264, NULL, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (7, 155648, 'main', 1, 'Paint', 1772452805048383, '["Press"]', 155648, NULL, 2, NULL, NULL);
INSERT INTO public.deviation VALUES (8, 155648, 'main', 5, 'Paint', 1772452805064718, '[]', 159744, NULL, 2, NULL, NULL);
INSERT INTO public.deviation VALUES (9, 163841, 'main', 4, 'Press', 1772452805074250, '["Loading"]', 163841, NULL, 4, NULL, NULL);
INSERT INTO public.deviation VALUES (10, 196608, 'main', 0, 'Paint', 1772452805828321, '["Press"]', 196608, NULL, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (11, 196608, 'main', 5, 'Paint', 1772452805846409, '[]', 200704, NULL, 3, NULL, NULL);
INSERT INTO public.deviation VALUES (12, 212992, 'ring', 2, 'Prüfung', 1772452805956362, '[]', 212992, NULL, 5, NULL, NULL);


--
-- Data for Name: era; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.era VALUES (8193, '', 5537825063913885951, 1772452801218943, 36763201218943, 0, 1898196887, 1772452806567921, 0, 7200000001, 0, 0);
INSERT INTO public.era VALUES (150611589812224, '', 666558744262352920, 1772460007869944, 80182, 0, 1904847891, NULL, NULL, NULL, 0, 0);
INSERT INTO public.era VALUES (331776, '', 5537825063913885951, 1772460006567922, 7200000001, 0, 1903545870, 1772460007789762, NULL, NULL, 0, 7200000001);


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

INSERT INTO public.gap VALUES (139264, 2, 1772452804903570, 1772452805074250, 1, 'F4FE9000: No read/write head on this port. Plug one in, or check its cable.', NULL, NULL, 12289);
INSERT INTO public.gap VALUES (172032, 2, 1772452805074250, 1772452805735093, 1, 'F4FE9000: No read/write head on this port. Plug one in, or check its cable.', NULL, NULL, 12289);
INSERT INTO public.gap VALUES (-2, 4, 1772452806567921, 1772460006567922, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-3, 2, 1772452806567921, 1772460006567922, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-4, 3, 1772452806567921, 1772460006567922, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-5, 6, 1772452806567921, 1772460006567922, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-6, 1, 1772452806567921, 1772460006567922, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (-7, 5, 1772452806567921, 1772460006567922, 8, 'the host''s clock was set or paused, so nothing is known to have watched this time', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (368640, 3, 1772460007527397, 1772460008044251, 6, 'the program was stopped', NULL, NULL, 150611589812224);
INSERT INTO public.gap VALUES (372736, 6, 1772460007539063, 1772460008072291, 6, 'the program was stopped', NULL, NULL, 150611589820416);
INSERT INTO public.gap VALUES (150611589820417, 6, 1772460008072291, NULL, 4, 'disabled in the configuration', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (360448, 1, 1772460007527307, 1772460008085741, 6, 'the program was stopped', NULL, NULL, 150611589824512);
INSERT INTO public.gap VALUES (380928, 5, 1772460007527307, 1772460008091453, 6, 'the program was stopped', NULL, NULL, 150611589828608);
INSERT INTO public.gap VALUES (376832, 4, 1772460007527307, 1772460008086297, 6, 'the program was stopped', NULL, NULL, 150611589832704);
INSERT INTO public.gap VALUES (364544, 2, 1772460007527307, 1772460008085991, 6, 'the program was stopped', NULL, NULL, 150611589836800);
INSERT INTO public.gap VALUES (150611589873664, 5, 1772460008243658, NULL, 6, 'the program was stopped', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (150611589877760, 4, 1772460008243658, NULL, 6, 'the program was stopped', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (150611589881856, 2, 1772460008243658, NULL, 6, 'the program was stopped', NULL, NULL, NULL);
INSERT INTO public.gap VALUES (150611589885952, 1, 1772460008243658, NULL, 6, 'the program was stopped', NULL, NULL, NULL);


--
-- Data for Name: import; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.import VALUES (266240, 'MES 1', 'mes 1', 1, 2, 2, 2, 1772452806340537, 274432, '127.0.0.1', NULL, NULL, NULL);
INSERT INTO public.import VALUES (282624, 'wrong', 'wrong', 2, 2, 2, 2, 1772452806362459, 299008, '127.0.0.1', 1772452806372409, '127.0.0.1', 'Jahr');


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

INSERT INTO public.journal VALUES (12, false, 'spare/1', 2, 639346828441560880, '\x7d7597eee60a100a05737061726510011a055061696e74114b70a253094c06001a1108312a0d09ff90d7128e4eda4c10a2e806', 'events', 101);
INSERT INTO public.journal VALUES (44, false, 'press/2', 12, 639346828480563826, '\x7d688a53070a100a05707265737310021a05507265737311eff2dd53094c06001a1d08c9d6501a170a08e0040100000000041081a00228b5e5f79e958193031a1308d6d5502a0d09ff90d7128e4eda4c10ebaa28', 'events', 101);
INSERT INTO public.journal VALUES (49, false, 'press/4', 10, 639346828481674585, '\x7d49cd4fb50a100a05707265737310041a055061696e7411b4a5df53094c06001a1608551a120a08e004015039bb7f791080a00218a88d01', 'events', 101);
INSERT INTO public.journal VALUES (52, false, 'gate/1', 5, 639346828482774093, '\x7d21ee07150a120a044761746510011a085072c3bc66756e67112e53e153094c06001a15084712110a0c3074257bf7194e4000001a85189201', 'events', 101);
INSERT INTO public.journal VALUES (77, false, 'press/1', 16, 639346828487712424, '\x7d5b3f4b890a120a05707265737310011a074c6f6164696e671161dce853094c06001a1808053a140a08e0040100000000051080e0031a0400000000', 'events', 101);
INSERT INTO public.journal VALUES (88, false, 'press/1', 18, 639346828498704414, '\x7d3721b5630a120a05707265737310011a074c6f6164696e67115ae920010b4c06001a21089dd702221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (89, false, 'press/2', 14, 639346828498705679, '\x7ddea2d9ea0a100a05707265737310021a0550726573731164e920010b4c06001a2108b1d702221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (90, false, 'spare/1', 4, 639346828498705752, '\x7d547b90430a100a05737061726510011a055061696e74117ae920010b4c06001a2108a9d602221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (91, false, 'gate/1', 7, 639346828498705796, '\x7d679befe90a120a044761746510011a085072c3bc66756e671138ea20010b4c06001a210881a301221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (92, false, 'press/3', 5, 639346828498706163, '\x7dfd41908a0a090a05707265737310031166e920010b4c06001a2108b5d702221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (93, false, 'press/4', 12, 639346828498706210, '\x7d00e943fe0a100a05707265737310041a055061696e741167e920010b4c06001a2108b7d702221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (80, false, 'line', 32, 639346828488728261, '\x7d022f242e113069ea53094c06001a3c08bbb001f201350a066d6f6462757312074c6f6164696e67220e0a08e00401000000000518808013320e0a08e0040100000000051880801338644007', 'events', 101);
INSERT INTO public.journal VALUES (75, false, 'press/3', 3, 639346828487570575, '\x7d7fc6f9c60a090a05707265737310031192a2e853094c06001a080847420408011001', 'events', 101);
INSERT INTO public.journal VALUES (81, false, 'line', 33, 639346828497895657, '\x7d75ca45771118ae1f010b4c06001a2d08cbf86d9a01260882a0bad235121e08f2dfc788b08193031082a0bad235208e9cd78b0731ff90d7128e4eda4c', 'events', 101);
INSERT INTO public.journal VALUES (76, false, 'press/1', 15, 639346828487697139, '\x7d18ee5a630a120a05707265737310011a074c6f6164696e671158d6e853094c06001a0e0871120a0a08e004010000000005', 'events', 101);
INSERT INTO public.journal VALUES (82, false, 'press/3', 4, 639346828497898923, '\x7da3885f5b0a090a057072657373100311fdac1f010b4c06001a2d0895f46d9a01260882a0bad235121e08f2dfc788b08193031082a0bad235208e9cd78b0731ff90d7128e4eda4c', 'events', 101);
INSERT INTO public.journal VALUES (83, false, 'press/2', 13, 639346828497899618, '\x7d237a9e470a100a05707265737310021a05507265737311fbac1f010b4c06001a2d0891f46d9a01260882a0bad235121e08f2dfc788b08193031082a0bad235208e9cd78b0731ff90d7128e4eda4c', 'events', 101);
INSERT INTO public.journal VALUES (84, false, 'spare/1', 3, 639346828497899842, '\x7dfdedcc7b0a100a05737061726510011a055061696e741158ab1f010b4c06001a2d08cbed6d9a01260882a0bad235121e08f2dfc788b08193031082a0bad235208e9cd78b0731ff90d7128e4eda4c', 'events', 101);
INSERT INTO public.journal VALUES (85, false, 'gate/1', 6, 639346828497901120, '\x7d44eb924a0a120a044761746510011a085072c3bc66756e671102b01f010b4c06001a2d089f806e9a01260882a0bad235121e08f2dfc788b08193031082a0bad235208e9cd78b0731ff90d7128e4eda4c', 'events', 101);
INSERT INTO public.journal VALUES (86, false, 'press/1', 17, 639346828497904731, '\x7d2e11ee630a120a05707265737310011a074c6f6164696e6711ddac1f010b4c06001a2d08d5f36d9a01260882a0bad235121e08f2dfc788b08193031082a0bad235208e9cd78b0731ff90d7128e4eda4c', 'events', 101);
INSERT INTO public.journal VALUES (87, false, 'press/4', 11, 639346828497905296, '\x7d55c6f3e50a100a05707265737310041a055061696e7411feac1f010b4c06001a2d0897f46d9a01260882a0bad235121e08f2dfc788b08193031082a0bad235208e9cd78b0731ff90d7128e4eda4c', 'events', 101);
INSERT INTO public.journal VALUES (36770407667, false, 'line', 34, 639080568076766230, '\x7d922151a711cfda22010b4c06001a10a2010d08e7d28389b081930310ffbf17', 'events', 101);
INSERT INTO public.journal VALUES (36770407668, false, 'line', 35, 639080568077897620, '\x7d594dca6a11c29424010b4c06001a32fa012f0a203ec6932c852ef45309a3a8fc64a22e67b37982393d0a9dbc5da9491aa8369bcc10ff9f1418b0d2a99f95819303', 'events', 101);
INSERT INTO public.journal VALUES (36770407669, false, 'spare/1', 5, 639346828503823776, '\x7d667f64e00a100a05737061726510011a055061696e7411db7628010b4c06001a219a011e121c08f89b9789b081930310ece4092093d8a68c07311820b075a51740091a038a0100', 'events', 101);
INSERT INTO public.journal VALUES (36770407670, false, 'line', 36, 639346828503876246, '\x7db63e5f9f1165ce28010b4c06001acc0108039201c6010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e671a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a0233302001', 'events', 101);
INSERT INTO public.journal VALUES (36770407671, false, 'gate/1', 8, 639346828504311874, '\x7d10e6d81a0a120a044761746510011a085072c3bc66756e67112fe528010b4c06001a2408ff049a011e121c08f89b9789b081930310ece4092093d8a68c07311820b075a51740091a2608e80122210804121d64697361626c656420696e2074686520636f6e66696775726174696f6e', 'events', 101);
INSERT INTO public.journal VALUES (36770407672, false, 'press/1', 19, 639346828504368768, '\x7d1df70c3f0a120a05707265737310011a074c6f6164696e671125e828010b4c06001a240899019a011e121c08f89b9789b081930310ece4092093d8a68c07311820b075a5174009', 'events', 101);
INSERT INTO public.journal VALUES (36770407673, false, 'press/4', 13, 639346828504373857, '\x7dcd615c3a0a100a05707265737310041a055061696e74112ae828010b4c06001a2408a3019a011e121c08f89b9789b081930310ece4092093d8a68c07311820b075a5174009', 'events', 101);
INSERT INTO public.journal VALUES (36770407674, false, 'press/3', 6, 639346828504377397, '\x7ddc13c9bd0a090a05707265737310031129e828010b4c06001a2408a1019a011e121c08f89b9789b081930310ece4092093d8a68c07311820b075a5174009', 'events', 101);
INSERT INTO public.journal VALUES (36770407675, false, 'press/2', 15, 639346828504378238, '\x7d264065700a100a05707265737310021a0550726573731128e828010b4c06001a24089f019a011e121c08f89b9789b081930310ece4092093d8a68c07311820b075a5174009', 'events', 101);
INSERT INTO public.journal VALUES (36770407676, false, 'press/1', 20, 639346828504516173, '\x7d4cce39120a120a05707265737310011a074c6f6164696e6711edc729010b4c06001a1308ffbb052a0d091820b075a517400910e28a22', 'events', 101);
INSERT INTO public.journal VALUES (36770407677, false, 'press/4', 14, 639346828504551662, '\x7d167932f60a100a05707265737310041a055061696e74113bd629010b4c06001a1308fb9b052a0d091820b075a517400910b2b722', 'events', 101);
INSERT INTO public.journal VALUES (36770407678, false, 'press/3', 7, 639346828504553788, '\x7d47b505d30a090a05707265737310031180d629010b4c06001a1308cded052a0d091820b075a5174009108e8f22', 'events', 101);
INSERT INTO public.journal VALUES (36770407679, false, 'press/2', 16, 639346828504554121, '\x7d23b320370a100a05707265737310021a0550726573731143d729010b4c06001a1308b7f5052a0d091820b075a517400910dc8c22', 'events', 101);
INSERT INTO public.journal VALUES (36770407680, false, 'press/1', 21, 639346828505429859, '\x7d9502a0710a120a05707265737310011a074c6f6164696e6711372d2b010b4c06001a5008194a4c0a190a1001a2e1e28cee7f7d9e7c257d0593975512057772697465121a7b226f6666736574223a302c2264617461223a2243414645227d1a093132372e302e302e3122086f726465722d3137', 'events', 101);
INSERT INTO public.journal VALUES (36770407681, false, 'press/1', 22, 639346828505515138, '\x7d967a8e5d0a120a05707265737310011a074c6f6164696e671108482b010b4c06001a4b080d52470a190a1001a2e1e28cee7f7d9e7c257d0593975512057772697465122a7b22746167223a2245303034303130303030303030303035222c227665726966696564223a747275657d', 'events', 101);
INSERT INTO public.journal VALUES (36770407682, false, 'press/2', 17, 639346828505624199, '\x7daf15f13c0a100a05707265737310021a055072657373112c792b010b4c06001a44080b4a400a190a1001a2e1e28d02708bb3f462f7c7c9d4591205777269746512187b226f6666736574223a302c2264617461223a223030227d1a093132372e302e302e31', 'events', 101);
INSERT INTO public.journal VALUES (36770407683, false, 'press/2', 18, 639346828505649235, '\x7d0ef66cf80a100a05707265737310021a05507265737311fc822b010b4c06001a3c080552380a190a1001a2e1e28d02708bb3f462f7c7c9d459120577726974651a1b080312174e6f2074616720697320696e20746865206669656c642e', 'events', 101);
INSERT INTO public.journal VALUES (36770407684, false, 'press/4', 15, 639346828505860685, '\x7de7700be70a100a05707265737310041a055061696e741189d52b010b4c06001a2108fdce02221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770407685, false, 'press/3', 8, 639346828505865819, '\x7d08f4d36a0a090a05707265737310031187d52b010b4c06001a2108f9ce02221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770407686, false, 'press/2', 19, 639346828505866238, '\x7d564c0c2a0a100a05707265737310021a0550726573731186d52b010b4c06001a2108f7ce02221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770407687, false, 'press/1', 23, 639346828505866394, '\x7da36c88990a120a05707265737310011a074c6f6164696e671182d52b010b4c06001a2108efce02221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);


--
-- Data for Name: journal_block; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal_block VALUES (80, 1, 80, 1772452801712664, 1772452806551856, 36770407667, '\x0000000000000000000000000000000000000000000000000000000000000000', '\x3ec6932c852ef45309a3a8fc64a22e67b37982393d0a9dbc5da9491aa8369bcc', '\x1b951000e408a79667059e2824cb71a26c694f472999c23e4a53a2437213256c5fe88eff55a4a00bcc2e10bb403c704c35db0ae878c0efd4e03f96af2aacea1d984dd5daf6a3646a37e8458f07bc905f459c5683131a03729a2da2a0c417e5fb74199470c99ca39ac3f5e9e6eea5ec376fa9ae2d9608e724b624897c025b2e83f23230a0f51164a03192220977d0456ceee4f74ef98c0c284522035524d9424ca8f0e905f2e1c141d2936440a837df571e6c451e087c982f86732a4108588407af3e8a4d11f36dbde5f1b4f1d3d28dab732af093b44fe1c79c4d3e3501e1784104c20b9c683a409748266222824048d63fa9c4f4dab6288aa62b8b07c0bf01ee33307f5baf95337b4c15cf9c05e56ccaf914725f7c1a929ea685c20310b80187eed59b3f4a1cbd591ed093acdc238c3d4f2eaf14368d9e0a770f87ef0a14df9f12de631da91d4c0221b27a167978130ebd7fc420fd6ac9cb2019b99ddcac37b39acc6df4500fdd20b3dfc0b61a58b98aec797b79a0f3f39f1ef7370f6bd6eb39cc35c88191e4f961aeb6277ff19430e43e1f184d82ddc9ddf9b06da579f119eee908b2b88e5b388f9c5942aeaf808747c4e541fee920d8b6064c738fc306c7eb8f4dc72ae1c06cd835531cb4172ad5f94331504d8e0c259ecfce81c3e17038ec3131313156abf6653d0b8deb2c67c659e264d5425559fde21b0b8d93e39a7ef14dc7240b556555ad1fd7c5919cf9d587dfb7d7d2dabbed4519b6e68519362d4292e947ee8f3357d4a367006d95700c243ecf5b54a428542c59216011855a252b842a4da151c90a4f33d34f24bed89bef5332c1c2434df49b90d64e77b82497a8e337341480b528195669e33734a4ef48fcaa5744490435e2aba0c5f92a4c7432a0224e223dc044df1d099ac2f04de5c5d135ddab38f9f5944b81072765567776587fb3ebcdb0a3ca902e273a511197b824de38a8c065192a6c051a4b40ef2d83822bee87358908138e273ffa802ab87386f4ea7df5430047bd0f64c6bcd1638c435f530bba9a443ef537f1aa482dd8fafeea9eae8fa10cc7b1efeb4918e2c1d4e997f69d14fe8b2ecca585b9dca976a7dd6977d177f00a7cdf48c2108275d084a33b15bcb46ccac5554b599a25a7d9f74d029dc2a7e9abfeff9722b5d5f3364eae28d359aa6a183d4e8e795dc979748bc77fbeb785cda6ee231a8f3a15a9517d5115c781c72a54cbc6af945f6cfaa536ec4c2dca1da95ba7f2b423ee0fe4cf8456084aa4dcd6748cc67aeb04633cef3c66cc1a333f603663324701fb39df5bd2282c6bd19819f8a6da3913d2c3e75c93888f1408ceb3cf7a8e6d95dab07dcbc75d3cee431a8dbd49b65a6df8996dff53fa028d42c72d492ca65245391ed413359045e361b843e6a50faaa2d9132393c94610c692178bbf844168d9eabeea74c5b3a2005182c31604af63e3959fa1c5dd19dfe4da24b5699dee743a95165dfcac54f7663bfe28cd2fd7599eeecd667e1f2bcfcb2f63bff94bcbedecd3a28a5ce6f7e92cdfd78cf94b59569e9e55c8f2cbcb5896b75b916ea75fe1d9fde15a5704a5639ba436add39d4ea78775f1b3523d34371aef0d0c8c7c08c06440f88f271c1bbaa620ab96a52e6889e2ae20b5d8f013d3558440ddfb7faae050283783e54b246a53980c3e514ae4cade9bd9f1cbe867681dc11f561722c7b8edf1cd99f767426671e5ad02f841d1d9cfeca50539e5f4dd00b71ff994c68d897ef7f12461c9a527e3d2c38a470e7f3a86d3706366028dc6671cab030d0e40c7708353cf01fa02d05721449d3e7889b1b815148b14e12c7ff79f27f15d324c26da5baddcb6b55205d4a60317e7602f7527d4866ddd86ba135e30776b2b2db312d9088aa74af0103eccddf5fed172fca559bae671d9ddc9cdb4ec7c5df3681b032c55fb8f36c747ea42783fe489506c59eacd2ad4b3ed34119f710ba1b9f4563fb3adcf79704cdf0c5c852bc1632f1ba1481ad9c55f4ea513f0fb743b330c33fd024fdee5364027e95a8546cdf710a8dd0d49a319fa500dc3ac451595937a90b109d7c9954a3d38eb26ec80c4c039391f188f88c6f82899d06ff1c29f07e0f36e454dab6198698f8b5ba9a4df6be9aa9753c4261b9d4daffbecb42d8e1a08272023bc530852205c064d26bc8827587f0cd769e781f61061001d84c1a7e09b16e7c1694573c76fd0d4b2115cb47ce7ad56f76c98b1f69f49d3b638bce57968e19b97a988366d2aa813fb5e12ae43e3683979dc960423144d9be1fef04af29e247f1abb90f3b9bb26741f79eb5671bd938d14a173eb2f984b25341c0cc539e2481203924cae99b757f71cb4607d768136efb8b08d6a1faa71625398d68315ba284363f4e8f482f84a318a6c5154aeb30dea94d28f71777c0f92d6ba0598111c797c752844128c3d571ffd53d4ddded9acb8397622894423287b496853f4f678ce257354cf4f19adb30675ea59b7a46172e048e68f52bf2f97138f7fdd727480e0ef58129ab2bbc7add2c3f78994b7c60111c1d8f9f4e08ee3291a32a2e6d08ee37e672582c5cb9e32ac22030895844e720fbe8337afb497da128ee26612de558722b6cde41f5ff3a3b06413e360329904aaa2b0924364407884c6fc008f9fe6ef4312e7108f518a68e53f2041350cab5b360e75e2b884fbd0c41fb6add3c42228cabf571c56a6eb65cce767e5de5c3bfd1057cd87fb902c89c5feec6e1565f9c469d91966');


--
-- Data for Name: journal_identity; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal_identity VALUES ('c67be2df53334f3db6d78069bdebb4ab', '7727015714908933406/16385/16395');


--
-- Data for Name: journal_mark; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal_mark VALUES ('c67be2df53334f3db6d78069bdebb4ab', 36770407683, 1772460008243964);


--
-- Data for Name: keyed_command; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.keyed_command VALUES ('order-17', '01a2e1e2-8cee-7f7d-9e7c-257d05939755', 150611589857280, 150611589861376);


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

INSERT INTO public.label_period VALUES (1, -2305843009213693951, 1, NULL, 0, 0, 1, 1772452802112381, 57344, NULL);
INSERT INTO public.label_period VALUES (2, -2305843009213693951, 2, NULL, 0, 0, 1, 1772452802249831, 61440, NULL);
INSERT INTO public.label_period VALUES (2, 1772452802266466, NULL, NULL, 0, 0, 1, 1772452802266466, 65536, NULL);
INSERT INTO public.label_period VALUES (3, 1772352000000000, 4, NULL, 0, 0, 1, 1772452806144481, 241664, NULL);


--
-- Data for Name: line; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.line VALUES (4096, 1772452801712653, 'hall', 1, NULL, NULL);
INSERT INTO public.line VALUES (150611589816320, 1772460008066659, 'hall', 0, NULL, NULL);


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

INSERT INTO public.migrations VALUES ('journal/0001-journal.sql', '2027-01-04 18:07:23.31775+00', 'bd92c5474855ab031c8eefc92dcc075a');
INSERT INTO public.migrations VALUES ('journal/0002-release-1.1.sql', '2027-01-04 18:07:23.31775+00', 'bd92c5474855ab031c8eefc92dcc075a');
INSERT INTO public.migrations VALUES ('journal/0003-blocks.sql', '2027-01-04 18:07:23.31775+00', 'd307249a0f453ee544d6928e2cd788bf');
INSERT INTO public.migrations VALUES ('state/0001-runs.sql', '2027-01-04 18:07:23.31775+00', '55d296656b528db958ee28d7e62ed005');
INSERT INTO public.migrations VALUES ('state/0002-journal-mark.sql', '2027-01-04 18:07:23.31775+00', '2d6e04aa5891034188d663068b0b0d2a');
INSERT INTO public.migrations VALUES ('state/0003-sizes.sql', '2027-01-04 18:07:23.31775+00', '188d564fac9c938c6a7b6b0ad49422e7');
INSERT INTO public.migrations VALUES ('history/0001-history.sql', '2027-01-04 18:07:23.31775+00', '275e50aeff5331ff1d0dc829084f2eef');
INSERT INTO public.migrations VALUES ('history/0002-views.sql', '2027-01-04 18:07:23.31775+00', '380b62f0811db326cb44afee88cb6b90');
INSERT INTO public.migrations VALUES ('history/0003-release-1.1.sql', '2027-01-04 18:07:23.31775+00', '0c55d7d827683a24b1a7137023bdf570');
INSERT INTO public.migrations VALUES ('history/0004-parts.rebuild.sql', '2027-01-04 18:07:23.31775+00', '0f890af5ff870653db72997cd2458cd7');
INSERT INTO public.migrations VALUES ('cluster/0001-nodes.sql', '2027-01-04 18:07:23.31775+00', 'a59adcac48a368ae64eab9bf64e9bd16');
INSERT INTO public.migrations VALUES ('cluster/0002-keys.sql', '2027-01-04 18:07:23.31775+00', 'a59adcac48a368ae64eab9bf64e9bd16');
INSERT INTO public.migrations VALUES ('cluster/0003-links.sql', '2027-01-04 18:07:23.31775+00', 'b7d4d116a35986eaf8cd59a61f4d391c');


--
-- Data for Name: nodes; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: outputs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.outputs VALUES ('mes', 150611589869568);


--
-- Data for Name: packing_due; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: part; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.part VALUES (-61440, 2, 2, NULL, 0, NULL, NULL, 0, NULL, NULL, 1772452802249831, NULL, NULL, NULL, NULL);
INSERT INTO public.part VALUES (143360, 2, NULL, NULL, 3, 'main', 'Paint', 0, '[[0,"Press"]]', 155648, 1772452805016478, 1772452805064718, NULL, 1772452805064718, NULL);
INSERT INTO public.part VALUES (163841, 4, NULL, NULL, 3, 'main', 'Press', 0, '[[0,"Loading"]]', 163841, 1772452805074250, NULL, 1772366405074250, 1772452805735093, 2);
INSERT INTO public.part VALUES (204800, 5, NULL, NULL, 1, 'ring', 'Prüfung', 0, NULL, 212992, 1772452805876429, NULL, 1772366405876429, 1772452805956362, 6);
INSERT INTO public.part VALUES (69632, 1, 1, NULL, 6, 'main', 'Press', 2, NULL, 106496, 1772452802309393, 1772452806013062, NULL, 1772452804903570, 2);
INSERT INTO public.part VALUES (114688, 3, 4, NULL, 3, 'main', 'Paint', 0, '[[0,"Press"]]', 196608, 1772452804918653, 1772452805846409, NULL, 1772452805846409, NULL);
INSERT INTO public.part VALUES (311296, 6, NULL, NULL, 1, 'main', 'Loading', 0, NULL, 311296, 1772452806448671, NULL, NULL, 1772452806448671, 1);


--
-- Data for Name: permit; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.permit VALUES (311296, 1, 1772452806478028, 319488);


--
-- Data for Name: projection; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.projection VALUES ('c67be2df53334f3db6d78069bdebb4ab', 36770407687, 0, 1772460008265090);


--
-- Data for Name: quarantine; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.quarantine VALUES (249856, 'L17', NULL, NULL, NULL, NULL);
INSERT INTO public.quarantine VALUES (253952, NULL, 'Press', 1772452800000000, 1772452806209703, NULL);
INSERT INTO public.quarantine VALUES (258048, NULL, NULL, NULL, NULL, NULL);


--
-- Data for Name: quarantine_release; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.quarantine_release VALUES (262144, 258048);


--
-- Data for Name: result; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.result VALUES (217088, 1, 1, 106496, 1, 'Press', 0, '{"force":1.25,"die":"Ø 7"}', 1772452805995971, '127.0.0.1');


--
-- Data for Name: runs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.runs VALUES (1, 5537825063913885951, 1772452806467909);
INSERT INTO public.runs VALUES (7, 666558744262352920, 1772460007875814);


--
-- Data for Name: scrap; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.scrap VALUES (221184, 1, 1, NULL, 'Cracked.', 1772452806013062, '127.0.0.1', NULL);
INSERT INTO public.scrap VALUES (225280, 3, 4, NULL, 'Cracked.', 1772452806030884, '127.0.0.1', 229376);


--
-- Data for Name: sealed_writer; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.sealed_writer VALUES ('line', 32, 'events', '\x7ded819152113069ea53094c06001ae10108c5dcce049201d8010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e6712100a05737061726510011a055061696e741a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a0233302001');
INSERT INTO public.sealed_writer VALUES ('press/1', 16, 'channel', '\x7d386654230961dce853094c0600180122190a08e0040100000000051080e003189faca39f95819303280231ff90d7128e4eda4c389faca39f95819303');
INSERT INTO public.sealed_writer VALUES ('press/2', 12, 'channel', '\x7d7ca535bc09eff2dd53094c0600180131ff90d7128e4eda4c38b5e5f79e95819303');
INSERT INTO public.sealed_writer VALUES ('spare/1', 2, 'channel', '\x7d5769af9a094b70a253094c0600180131ff90d7128e4eda4c38b2e0899d95819303');
INSERT INTO public.sealed_writer VALUES ('press/3', 3, 'channel', '\x7db14efc710992a2e853094c0600180131ff90d7128e4eda4c38eec4a29f95819303420101');
INSERT INTO public.sealed_writer VALUES ('press/4', 10, 'channel', '\x7d880fd6d109b4a5df53094c0600180131ff90d7128e4eda4c3889cbfe9e95819303');
INSERT INTO public.sealed_writer VALUES ('gate/1', 5, 'channel', '\x7d9e57632a092e53e153094c06001801221b0a0c3074257bf7194e4000001a851080a001188aa6859f9581930331ff90d7128e4eda4c388aa6859f95819303');


--
-- Data for Name: sizes; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: snapshot; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.snapshot VALUES ('line', 36, 639346828503920233, '\x7db63e5f9f1165ce28010b4c06001acc0108039201c6010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e671a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a0233302001', 'events', 101);
INSERT INTO public.snapshot VALUES ('press/1', 20, 639080568082046686, '\x7d6973614009edc729010b4c06001801221d0a08e0040100000000051080e00318a0bcc088b081930320e28a222802311820b075a517400938edb1a489b0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/2', 16, 639080568082062658, '\x7ddb83f1410943d729010b4c06001801311820b075a517400938e7b3a489b0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('spare/1', 5, 639080568082079391, '\x7dd8b9512b09db7628010b4c0600', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/3', 7, 639080568082085393, '\x7d22927fd50980d629010b4c06001801311820b075a51740093899b6a489b0819303420101', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/4', 14, 639080568082092477, '\x7da7d6828e093bd629010b4c06001801311820b075a517400938bddea489b0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('gate/1', 8, 639080568082101963, '\x7d6f827802092fe528010b4c06001801221b0a0c3074257bf7194e4000001a851080a001188bb6a288b08193032a2a08f7828389b081930310041a1d64697361626c656420696e2074686520636f6e66696775726174696f6e31ff90d7128e4eda4c38e3c8a389b0819303', 'channel', 101);


--
-- Data for Name: statement; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.statement VALUES (221184, 'part.scrapped', 1772452806013062, '127.0.0.1', 'Cracked.', NULL, NULL);
INSERT INTO public.statement VALUES (225280, 'part.scrapped', 1772452806030884, '127.0.0.1', 'Cracked.', NULL, NULL);
INSERT INTO public.statement VALUES (229376, 'part.unscrapped', 1772452806041915, '127.0.0.1', 'Not this one.', NULL, NULL);
INSERT INTO public.statement VALUES (233472, 'part.packed', 1772452806071759, '127.0.0.1', NULL, NULL, 'E004010000000004');
INSERT INTO public.statement VALUES (237568, 'part.unpacked', 1772452806119041, '127.0.0.1', NULL, 'E004010000000004', NULL);
INSERT INTO public.statement VALUES (241664, 'label.corrected', 1772452806144481, '127.0.0.1', 'Prüfen.', 'Gehäuse 7', 'Gehäuse 8');
INSERT INTO public.statement VALUES (245760, 'deviation.accepted', 1772452806169375, '127.0.0.1', 'Prüfen.', NULL, '126976.unconfirmed.main');
INSERT INTO public.statement VALUES (249856, 'quarantine.opened', 1772452806195494, '127.0.0.1', 'Prüfen.', NULL, '249856');
INSERT INTO public.statement VALUES (253952, 'quarantine.opened', 1772452806213301, '127.0.0.1', 'Prüfen.', NULL, '253952');
INSERT INTO public.statement VALUES (258048, 'quarantine.opened', 1772452806225121, '127.0.0.1', 'Prüfen.', NULL, '258048');
INSERT INTO public.statement VALUES (262144, 'quarantine.released', 1772452806236704, '127.0.0.1', 'Prüfen.', '258048', NULL);


--
-- Data for Name: station_packing; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: step; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.step VALUES (331776, 1772460006567922, 7200000001);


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

INSERT INTO public.visit VALUES (69632, 1, 1772452802309393, NULL, 1772452802379864, NULL, 70471, 0, 0, NULL, '00000000', 1, 1, 0, 0, NULL, NULL);
INSERT INTO public.visit VALUES (86016, 2, 1772452803837151, NULL, 1772452804824211, NULL, 987060, 0, 0, NULL, NULL, 1, 1, 16384, 0, NULL, NULL);
INSERT INTO public.visit VALUES (98304, 5, 1772452804844534, NULL, 1772452804861851, NULL, 17317, 0, 0, NULL, NULL, 1, 1, 28672, 0, NULL, NULL);
INSERT INTO public.visit VALUES (106496, 2, 1772452804884408, NULL, 1772452804903570, NULL, 19162, 0, 0, NULL, NULL, 1, 1, 36864, 0, NULL, NULL);
INSERT INTO public.visit VALUES (143360, 1, 1772452805016478, NULL, 1772452805025103, NULL, 8625, 0, 0, NULL, '00000000', 2, NULL, 0, 0, NULL, NULL);
INSERT INTO public.visit VALUES (155648, 5, 1772452805048383, NULL, 1772452805064718, NULL, 16335, 0, 0, NULL, NULL, 2, NULL, 12288, 0, NULL, NULL);
INSERT INTO public.visit VALUES (163841, 2, 1772452805074250, 1772452804903570, 1772452805074250, 1772452805735093, 0, 0, 1, NULL, NULL, 4, NULL, 0, 0, NULL, NULL);
INSERT INTO public.visit VALUES (204800, 6, 1772452805876429, NULL, 1772452805909426, NULL, 32997, 0, 0, 73, NULL, 5, NULL, 0, 0, NULL, NULL);
INSERT INTO public.visit VALUES (212992, 6, 1772452805956362, NULL, NULL, NULL, NULL, 0, 10, 73, NULL, 5, NULL, 8192, 0, NULL, NULL);
INSERT INTO public.visit VALUES (114688, 1, 1772452804918653, NULL, 1772452804937677, NULL, 19024, 0, 0, NULL, '00000000', 3, 4, 0, 0, NULL, NULL);
INSERT INTO public.visit VALUES (126976, 5, 1772452804955471, NULL, 1772452804976039, NULL, 20568, 0, 0, NULL, NULL, 3, 4, 12288, 0, NULL, NULL);
INSERT INTO public.visit VALUES (184320, 1, 1772452805792877, NULL, 1772452805811918, NULL, 19041, 0, 0, NULL, '00000000', 3, 4, 69632, 0, NULL, NULL);
INSERT INTO public.visit VALUES (196608, 5, 1772452805828321, NULL, 1772452805846409, NULL, 18088, 0, 0, NULL, NULL, 3, 4, 81920, 0, NULL, NULL);
INSERT INTO public.visit VALUES (311296, 1, 1772452806448671, NULL, NULL, NULL, NULL, 558434, 10, NULL, '00000000', 6, NULL, 0, 0, NULL, NULL);


--
-- Data for Name: visit_bounds; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.visit_bounds VALUES (212992, 6, NULL, 1772452805956362, 2305843009213693951, 1772460005956363, NULL);
INSERT INTO public.visit_bounds VALUES (311296, 1, NULL, 1772452806448671, 2305843009213693951, 1772460006448672, NULL);


--
-- Data for Name: wait; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.wait VALUES (163841, 1, 'main', 500000, 1772460006235094, NULL, 4);


--
-- Name: journal_ordering_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.journal_ordering_seq', 36770407687, true);


--
-- Name: runs_number_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.runs_number_seq', 7, true);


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


