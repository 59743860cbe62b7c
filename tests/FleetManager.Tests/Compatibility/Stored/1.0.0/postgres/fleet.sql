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
-- Name: alert; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.alert (
    id bigint NOT NULL,
    kind bigint NOT NULL,
    at bigint NOT NULL,
    tag text NOT NULL COLLATE pg_catalog."C",
    route text NOT NULL COLLATE pg_catalog."C",
    station text NOT NULL COLLATE pg_catalog."C",
    reader text NOT NULL COLLATE pg_catalog."C",
    channel bigint NOT NULL,
    visit bigint NOT NULL,
    since bigint NOT NULL,
    time_limit bigint NOT NULL,
    blind_stations text NOT NULL COLLATE pg_catalog."C",
    next text NOT NULL COLLATE pg_catalog."C",
    ended_at bigint
);


--
-- Name: label; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.label (
    tag text NOT NULL COLLATE pg_catalog."C",
    from_at bigint NOT NULL,
    label text COLLATE pg_catalog."C"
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
    alert.tag,
    ( SELECT label.label
           FROM public.label
          WHERE ((label.tag = alert.tag) AND (label.from_at <= alert.at))
          ORDER BY label.from_at DESC
         LIMIT 1) AS label,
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
   FROM public.alert;


--
-- Name: cluster; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.cluster (
    generation bigint NOT NULL
);


--
-- Name: deviation; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.deviation (
    id bigint NOT NULL,
    visit bigint NOT NULL,
    route text NOT NULL COLLATE pg_catalog."C",
    kind bigint NOT NULL,
    tag text NOT NULL COLLATE pg_catalog."C",
    station text NOT NULL COLLATE pg_catalog."C",
    at bigint NOT NULL,
    stations text NOT NULL COLLATE pg_catalog."C",
    raised_by bigint NOT NULL,
    revised_by bigint
);


--
-- Name: post; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.post (
    id bigint NOT NULL,
    reader text NOT NULL COLLATE pg_catalog."C",
    reader_key text NOT NULL COLLATE pg_catalog."C",
    channel bigint NOT NULL,
    station text COLLATE pg_catalog."C",
    added_at bigint NOT NULL,
    first_up_at bigint,
    removed_at bigint
);


--
-- Name: visit; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.visit (
    id bigint NOT NULL,
    post bigint NOT NULL,
    tag text NOT NULL COLLATE pg_catalog."C",
    arrived_at bigint NOT NULL,
    arrived_after bigint,
    departed_at bigint,
    departed_before bigint,
    dwell bigint,
    unobserved bigint NOT NULL,
    span_class bigint NOT NULL,
    rssi bigint,
    data text COLLATE pg_catalog."C",
    label text COLLATE pg_catalog."C"
)
WITH (autovacuum_vacuum_scale_factor='0.01', autovacuum_vacuum_threshold='10000');


--
-- Name: visits; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.visits AS
 SELECT visit.id AS visit_id,
    visit.tag,
    visit.label,
    post.station,
    post.reader,
    post.channel,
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
    visit.departed_at AS departed_us
   FROM (public.visit
     JOIN public.post ON ((post.id = visit.post)))
  WHERE (visit.post <> 0);


--
-- Name: deviations; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.deviations AS
 SELECT ((((named.visit_id || '.'::text) || named.kind) || '.'::text) || named.route) AS deviation_id,
    named.kind,
    named.tag,
    ( SELECT visits.label
           FROM public.visits
          WHERE (visits.visit_id = named.visit_id)) AS label,
    named.route,
    named.station,
    public.utc_text(named.at) AS at,
    named.stations,
    named.visit_id,
    named.at AS at_us
   FROM ( SELECT deviation.visit AS visit_id,
            deviation.tag,
            deviation.route,
            deviation.station,
            deviation.at,
            deviation.stations,
                CASE deviation.kind
                    WHEN 0 THEN 'skipped'::text
                    WHEN 1 THEN 'unconfirmed'::text
                    WHEN 2 THEN 'repeated'::text
                    WHEN 3 THEN 'backward'::text
                    WHEN 4 THEN 'joined'::text
                    WHEN 5 THEN 'too-short'::text
                    WHEN 6 THEN 'too-long'::text
                    ELSE NULL::text
                END AS kind
           FROM public.deviation
          WHERE (deviation.revised_by IS NULL)) named;


--
-- Name: gap; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.gap (
    id bigint NOT NULL,
    post bigint NOT NULL,
    from_at bigint NOT NULL,
    to_at bigint,
    reason bigint NOT NULL,
    detail text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: gaps; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.gaps AS
 SELECT gap.id AS gap_id,
    post.reader,
    post.channel,
    post.station,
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
            ELSE NULL::text
        END AS reason,
    gap.detail,
    gap.from_at AS from_us,
    gap.to_at AS to_us
   FROM (public.gap
     JOIN public.post ON ((post.id = gap.post)));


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
-- Name: journal_identity; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.journal_identity (
    id text NOT NULL,
    home text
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
-- Name: labels; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.labels AS
 SELECT spans.tag,
    spans.label,
    public.utc_text(spans.from_us) AS from_at,
    public.utc_text(spans.to_us) AS to_at,
    spans.from_us,
    spans.to_us
   FROM ( SELECT label.tag,
            label.label,
            NULLIF(label.from_at, '-2305843009213693951'::bigint) AS from_us,
            ( SELECT min(later.from_at) AS min
                   FROM public.label later
                  WHERE ((later.tag = label.tag) AND (later.from_at > label.from_at))) AS to_us
           FROM public.label
          WHERE (label.label IS NOT NULL)) spans;


--
-- Name: line; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.line (
    id bigint NOT NULL,
    at bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    changes_routes bigint NOT NULL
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
-- Name: projection; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.projection (
    journal text NOT NULL COLLATE pg_catalog."C",
    ordering bigint NOT NULL
);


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
-- Name: wait; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.wait (
    tag text NOT NULL COLLATE pg_catalog."C",
    visit bigint NOT NULL,
    kind bigint NOT NULL,
    route text NOT NULL COLLATE pg_catalog."C",
    time_limit bigint NOT NULL,
    due bigint,
    ended_at bigint
);


--
-- Data for Name: alert; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.alert VALUES (86016, 1, 1772452817675454, 'E00401004C5F494C', 'main', 'Loading', 'press', 1, 73728, 1772452817175454, 500000, '[]', '["Press"]', 1772452819151394);
INSERT INTO public.alert VALUES (94208, 0, 1772452819651394, 'E00401004C5F494C', 'main', 'Press', 'press', 2, 90112, 1772452819151394, 500000, '[]', '[]', 1772452820564376);
INSERT INTO public.alert VALUES (180224, 1, 1772452821256048, 'E00401004C5F494C', 'main', 'Press', 'press', 2, 110592, 1772452820756048, 500000, '[]', '["Paint"]', NULL);
INSERT INTO public.alert VALUES (241664, 1, 1772460022469159, 'E004010000000004', 'main', 'Press', 'press', 2, 167937, 1772452821350700, 500000, '["Press"]', '["Paint"]', NULL);


--
-- Data for Name: cluster; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.cluster VALUES (0);


--
-- Data for Name: deviation; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.deviation VALUES (1, 90112, 'main', 6, 'E00401004C5F494C', 'Press', 1772452820564376, '[]', 98304, NULL);
INSERT INTO public.deviation VALUES (2, 102400, 'main', 5, 'E00401004C5F494C', 'Paint', 1772452820689331, '[]', 106496, NULL);
INSERT INTO public.deviation VALUES (3, 110592, 'main', 3, 'E00401004C5F494C', 'Press', 1772452820722063, '[]', 110592, NULL);
INSERT INTO public.deviation VALUES (4, 131072, 'main', 0, 'E004015039BB7F79', 'Paint', 1772452820886882, '["Press"]', 131072, NULL);
INSERT INTO public.deviation VALUES (5, 131072, 'main', 5, 'E004015039BB7F79', 'Paint', 1772452820926980, '[]', 135168, NULL);
INSERT INTO public.deviation VALUES (6, 159744, 'main', 1, 'E00801138CA1D7CB', 'Paint', 1772452821141240, '["Press"]', 159744, NULL);
INSERT INTO public.deviation VALUES (7, 159744, 'main', 5, 'E00801138CA1D7CB', 'Paint', 1772452821250976, '[]', 163840, NULL);
INSERT INTO public.deviation VALUES (8, 167937, 'main', 4, 'E004010000000004', 'Press', 1772452821350700, '["Loading"]', 167937, NULL);
INSERT INTO public.deviation VALUES (9, 204800, 'main', 0, 'E004015039BB7F79', 'Paint', 1772452822460036, '["Press"]', 204800, NULL);
INSERT INTO public.deviation VALUES (10, 204800, 'main', 5, 'E004015039BB7F79', 'Paint', 1772452822537351, '[]', 208896, NULL);
INSERT INTO public.deviation VALUES (11, 221184, 'ring', 2, '3074257BF7194E4000001A85', 'Prüfung', 1772452822719704, '[]', 221184, NULL);


--
-- Data for Name: gap; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.gap VALUES (143360, 1, 1772452820941476, 1772452821350700, 1, 'F4FE9000: No read/write head on this port. Plug one in, or check its cable.');
INSERT INTO public.gap VALUES (176128, 1, 1772452821350700, 1772452821969158, 1, 'F4FE9000: No read/write head on this port. Plug one in, or check its cable.');
INSERT INTO public.gap VALUES (245760, 2, 1772460023714935, 1772460025284839, 6, 'the program was stopped');
INSERT INTO public.gap VALUES (249857, 4, 1772460023878114, 1772460025483427, 6, 'the program was stopped');
INSERT INTO public.gap VALUES (150611658539008, 4, 1772460025483427, NULL, 4, 'disabled in the configuration');
INSERT INTO public.gap VALUES (258048, 1, 1772460023724403, 1772460025601340, 6, 'the program was stopped');
INSERT INTO public.gap VALUES (253953, 3, 1772460023724403, 1772460025591260, 6, 'the program was stopped');
INSERT INTO public.gap VALUES (266240, 6, 1772460023724403, 1772460025659826, 6, 'the program was stopped');
INSERT INTO public.gap VALUES (262144, 5, 1772460023724403, 1772460025654352, 6, 'the program was stopped');
INSERT INTO public.gap VALUES (150611658575872, 6, 1772460027161302, NULL, 6, 'the program was stopped');
INSERT INTO public.gap VALUES (150611658579968, 1, 1772460027161302, NULL, 6, 'the program was stopped');
INSERT INTO public.gap VALUES (150611658584064, 5, 1772460027161302, NULL, 6, 'the program was stopped');
INSERT INTO public.gap VALUES (150611658588160, 3, 1772460027161302, NULL, 6, 'the program was stopped');


--
-- Data for Name: journal; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal VALUES (1, false, 'line', 1, 639337374937447559, '\x1140873654094c06001adc01081b9201d6010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e6712100a05737061726510011a055061696e741a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a023330', 'events', 101);
INSERT INTO public.journal VALUES (2, false, 'press/2', 1, 639337374950491195, '\x0a100a05707265737310021a05507265737311871c4454094c06001a0708f3a716820100', 'events', 101);
INSERT INTO public.journal VALUES (3, false, 'spare/1', 1, 639337374956564230, '\x0a100a05737061726510011a055061696e741139214454094c06001a0708f9c716820100', 'events', 101);
INSERT INTO public.journal VALUES (4, false, 'press/1', 1, 639337374956567885, '\x0a120a05707265737310011a074c6f6164696e6711271c4454094c06001a0708b3a616820100', 'events', 101);
INSERT INTO public.journal VALUES (5, false, 'gate/1', 1, 639337374956569099, '\x0a120a044761746510011a085072c3bc66756e6711b22b4454094c06001a0708e1e616820100', 'events', 101);
INSERT INTO public.journal VALUES (6, false, 'press/3', 1, 639337374956952221, '\x0a090a057072657373100311881c4454094c06001a0708f5a716820100', 'events', 101);
INSERT INTO public.journal VALUES (7, false, 'press/4', 1, 639337374957337211, '\x0a100a05707265737310041a055061696e74118a1c4454094c06001a0708f9a716820100', 'events', 101);
INSERT INTO public.journal VALUES (8, false, 'spare/1', 2, 639337374963436427, '\x0a100a05737061726510011a055061696e7411da005f54094c06001a1308fd8c342a0d0932238d9a8158fb1e10dfdc5c', 'events', 101);
INSERT INTO public.journal VALUES (9, false, 'press/2', 2, 639337374968083575, '\x0a100a05707265737310021a055072657373112a196654094c06001a14088da4042a0e0932238d9a8158fb1e1096fb9001', 'events', 101);
INSERT INTO public.journal VALUES (10, false, 'press/1', 2, 639337374968580014, '\x0a120a05707265737310011a074c6f6164696e6711c9186654094c06001a1408d7de082a0e0932238d9a8158fb1e1090dd8e01', 'events', 101);
INSERT INTO public.journal VALUES (11, false, 'press/3', 2, 639337374969034853, '\x0a090a057072657373100311888b6754094c06001a1308e50d2a0e0932238d9a8158fb1e1088eb9801', 'events', 101);
INSERT INTO public.journal VALUES (12, false, 'press/4', 2, 639337374969747573, '\x0a100a05707265737310041a055061696e741138a36854094c06001a1308ad122a0e0932238d9a8158fb1e1094989d01', 'events', 101);
INSERT INTO public.journal VALUES (13, false, 'gate/1', 2, 639337374970961161, '\x0a120a044761746510011a085072c3bc66756e6711d17c6a54094c06001aba0108b30132b4010a04534c4f5712ab01546865206d61737465722063616e6e6f74206b6565702075703a206d6f7265207468616e203430206d732070617373206265747765656e2074776f20696d616765732c20736f2074616773206d6179206265206d69737365642e204c6f77657220506f6c6c4d732c2074616b65206c6f6164206f666620746865206d61737465722c206f722075736520457870657274206d6f64652c207768696368206c6f736573206e6f7468696e672e', 'events', 101);
INSERT INTO public.journal VALUES (14, false, 'gate/1', 3, 639337374974606265, '\x0a120a044761746510011a085072c3bc66756e6711010d7054094c06001a1408a5b5072a0e0932238d9a8158fb1e10ad9bb701', 'events', 101);
INSERT INTO public.journal VALUES (15, false, 'line', 2, 639337374980354913, '\x11b9d27854094c06001a2108e5a9025a1b0a08e00401004c5f494c1204534e203122093132372e302e302e31', 'events', 101);
INSERT INTO public.journal VALUES (16, false, 'line', 3, 639337374982702497, '\x11bf677c54094c06001a2408cf155a1f0a08e00801138ca1d7cb1208e5b7a5e4bbb6203822093132372e302e302e311a2c5a2a0a08e004015039bb7f79120a476568c3a4757365203718808082db9dfe920322093132372e302e302e31', 'events', 101);
INSERT INTO public.journal VALUES (17, false, 'line', 4, 639337374983184192, '\x11f7237d54094c06001a1a08b9015a150a08e00801138ca1d7cb22093132372e302e302e31', 'events', 101);
INSERT INTO public.journal VALUES (18, false, 'press/1', 3, 639337374989868365, '\x0a120a05707265737310011a074c6f6164696e6711bedb8654094c06001a1008bd9e02120a0a08e00401004c5f494c', 'events', 101);
INSERT INTO public.journal VALUES (19, false, 'press/1', 4, 639337374992176414, '\x0a120a05707265737310011a074c6f6164696e6711c9cd8a54094c06001a1708193a130a08e00401004c5f494c1080601a0400000000', 'events', 101);
INSERT INTO public.journal VALUES (20, false, 'press/1', 5, 639337374993373030, '\x0a120a05707265737310011a074c6f6164696e6711dc838c54094c06001a15087b1a110a08e00401004c5f494c10806018ffde17', 'events', 101);
INSERT INTO public.journal VALUES (21, false, 'line', 5, 639337375010849236, '\x11945aa754094c06001a4c08abd79901aa014408011208e00401004c5f494c1a120a05707265737310011a074c6f6164696e6722046d61696e2880c004309e87b2a49581930338a0c21e4204534e203152055072657373', 'events', 101);
INSERT INTO public.journal VALUES (22, false, 'press/2', 3, 639337375013020056, '\x0a100a05707265737310021a0550726573731177aaaa54094c06001a0f08a901120a0a08e00401004c5f494c', 'events', 101);
INSERT INTO public.journal VALUES (23, false, 'line', 6, 639337375026879938, '\x11a2d0bf54094c06001a4008bf956caa01391208e00401004c5f494c1a100a05707265737310021a05507265737322046d61696e2880c00530a2d4aaa59581930338a0c21e4204534e2031', 'events', 101);
INSERT INTO public.journal VALUES (24, false, 'press/2', 4, 639337375027149473, '\x0a100a05707265737310021a05507265737311d439c054094c06001a1508771a110a08e00401004c5f494c10806018f69e56', 'events', 101);
INSERT INTO public.journal VALUES (25, false, 'press/4', 3, 639337375027872275, '\x0a100a05707265737310041a055061696e74113154c154094c06001a0e0871120a0a08e00401004c5f494c', 'events', 101);
INSERT INTO public.journal VALUES (26, false, 'press/4', 4, 639337375028398835, '\x0a100a05707265737310041a055061696e7411e021c254094c06001a1508591a110a08e00401004c5f494c10806018bb9b03', 'events', 101);
INSERT INTO public.journal VALUES (27, false, 'press/2', 5, 639337375028726165, '\x0a100a05707265737310021a05507265737311c5a1c254094c06001a0e086b120a0a08e00401004c5f494c', 'events', 101);
INSERT INTO public.journal VALUES (28, false, 'press/2', 6, 639337375029066074, '\x0a100a05707265737310021a055072657373118026c354094c06001a16085f1a120a08e00401004c5f494c1080a00118c18902', 'events', 101);
INSERT INTO public.journal VALUES (29, false, 'press/1', 6, 639337375029494036, '\x0a120a05707265737310011a074c6f6164696e6711becdc354094c06001a0f08b101120a0a08e004015039bb7f79', 'events', 101);
INSERT INTO public.journal VALUES (30, false, 'press/1', 7, 639337375029530354, '\x0a120a05707265737310011a074c6f6164696e6711fadbc354094c06001a1808093a140a08e004015039bb7f791080c0011a0400000000', 'events', 101);
INSERT INTO public.journal VALUES (31, false, 'press/1', 8, 639337375029957134, '\x0a120a05707265737310011a074c6f6164696e67119d82c454094c06001a16087d1a120a08e004015039bb7f791080c00118f9e902', 'events', 101);
INSERT INTO public.journal VALUES (32, false, 'press/4', 5, 639337375030374287, '\x0a100a05707265737310041a055061696e74119225c554094c06001a0e085f120a0a08e004015039bb7f79', 'events', 101);
INSERT INTO public.journal VALUES (33, false, 'press/4', 6, 639337375030775633, '\x0a100a05707265737310041a055061696e741156c2c554094c06001a1708a3011a120a08e004015039bb7f791080a00118a2b902', 'events', 101);
INSERT INTO public.journal VALUES (34, false, 'press/2', 7, 639337375031222698, '\x0a100a05707265737310021a055072657373110b71c654094c06001a51080b324d0a08463446453930303012414e6f20726561642f77726974652068656164206f6e207468697320706f72742e20506c7567206f6e6520696e2c206f7220636865636b20697473206361626c652e', 'events', 101);
INSERT INTO public.journal VALUES (35, false, 'press/2', 8, 639337375031250886, '\x0a100a05707265737310021a055072657373111a7cc654094c06001a5508eb8504224f0801124b46344645393030303a204e6f20726561642f77726974652068656164206f6e207468697320706f72742e20506c7567206f6e6520696e2c206f7220636865636b20697473206361626c652e', 'events', 101);
INSERT INTO public.journal VALUES (36, false, 'press/1', 9, 639337375031715292, '\x0a120a05707265737310011a074c6f6164696e67113d31c754094c06001a0f08ed01120a0a08e00801138ca1d7cb', 'events', 101);
INSERT INTO public.journal VALUES (37, false, 'press/1', 10, 639337375031832600, '\x0a120a05707265737310011a074c6f6164696e67113b5fc754094c06001a18080b3a140a08e00801138ca1d7cb1080a0021a0400000000', 'events', 101);
INSERT INTO public.journal VALUES (38, false, 'press/1', 11, 639337375032327645, '\x0a120a05707265737310011a074c6f6164696e67119520c854094c06001a1708cb011a120a08e00801138ca1d7cb1080a00218e9de03', 'events', 101);
INSERT INTO public.journal VALUES (39, false, 'press/4', 7, 639337375032918232, '\x0a100a05707265737310041a055061696e74113e07c954094c06001a0f088b01120a0a08e00801138ca1d7cb', 'events', 101);
INSERT INTO public.journal VALUES (40, false, 'press/4', 8, 639337375034015649, '\x0a100a05707265737310041a055061696e7411eeb3ca54094c06001a17089b011a120a08e00801138ca1d7cb1080e00118a8d906', 'events', 101);
INSERT INTO public.journal VALUES (41, false, 'press/2', 9, 639337375035014130, '\x0a100a05707265737310021a055072657373118239cc54094c06001a1208ab012a0d0932238d9a8158fb1e1088fd181a1512130a08e00401000000000410a4f597a695819303', 'events', 101);
INSERT INTO public.journal VALUES (42, false, 'press/2', 10, 639337375035619860, '\x0a100a05707265737310021a055072657373119226cd54094c06001a51080d324d0a08463446453930303012414e6f20726561642f77726974652068656164206f6e207468697320706f72742e20506c7567206f6e6520696e2c206f7220636865636b20697473206361626c652e', 'events', 101);
INSERT INTO public.journal VALUES (43, false, 'press/2', 11, 639337375035675015, '\x0a100a05707265737310021a05507265737311223ccd54094c06001a5508eb8b08224f0801124b46344645393030303a204e6f20726561642f77726974652068656164206f6e207468697320706f72742e20506c7567206f6e6520696e2c206f7220636865636b20697473206361626c652e', 'events', 101);
INSERT INTO public.journal VALUES (44, false, 'line', 7, 639337375039129895, '\x11c981d254094c06001a4908b1e93daa014208011208e00401004c5f494c1a100a05707265737310021a05507265737322046d61696e2880e00630d0cc8ca69581930338a0c21e4204534e203152055061696e74', 'events', 101);
INSERT INTO public.journal VALUES (45, false, 'press/2', 12, 639337375041395545, '\x0a100a05707265737310021a0550726573731198f6d554094c06001a1d08d7f54d1a170a08e0040100000000041081a0022886d2d6a6958193031a1308b4bf4b2a0d0932238d9a8158fb1e10dadf25', 'events', 101);
INSERT INTO public.journal VALUES (46, false, 'press/1', 12, 639337375043771727, '\x0a120a05707265737310011a074c6f6164696e6711e596d954094c06001a0f089102120a0a08e004015039bb7f79', 'events', 101);
INSERT INTO public.journal VALUES (47, false, 'press/1', 13, 639337375043888669, '\x0a120a05707265737310011a074c6f6164696e67118bc4d954094c06001a1908a5463a140a08e004015039bb7f79108080031a0400000000', 'events', 101);
INSERT INTO public.journal VALUES (48, false, 'gate/1', 4, 639337375044417671, '\x0a120a044761746510011a085072c3bc66756e67114e93da54094c06001ab901080b32b4010a04534c4f5712ab01546865206d61737465722063616e6e6f74206b6565702075703a206d6f7265207468616e203430206d732070617373206265747765656e2074776f20696d616765732c20736f2074616773206d6179206265206d69737365642e204c6f77657220506f6c6c4d732c2074616b65206c6f6164206f666620746865206d61737465722c206f722075736520457870657274206d6f64652c207768696368206c6f736573206e6f7468696e672e', 'events', 101);
INSERT INTO public.journal VALUES (49, false, 'press/1', 14, 639337375045126238, '\x0a120a05707265737310011a074c6f6164696e67111aa8db54094c06001a16085b1a120a08e004015039bb7f79108080031890a308', 'events', 101);
INSERT INTO public.journal VALUES (50, false, 'press/4', 9, 639337375046105824, '\x0a100a05707265737310041a055061696e7411b926dd54094c06001a0e0869120a0a08e004015039bb7f79', 'events', 101);
INSERT INTO public.journal VALUES (51, false, 'press/4', 10, 639337375046878956, '\x0a100a05707265737310041a055061696e7411b654de54094c06001a16085d1a120a08e004015039bb7f791080a0021883dc04', 'events', 101);
INSERT INTO public.journal VALUES (52, false, 'gate/1', 5, 639337375047639542, '\x0a120a044761746510011a085072c3bc66756e6711cb7ddf54094c06001a1608a70112110a0c3074257bf7194e4000001a85189201', 'events', 101);
INSERT INTO public.journal VALUES (53, false, 'gate/1', 6, 639337375048220431, '\x0a120a044761746510011a085072c3bc66756e6711b360e054094c06001a1a085f1a160a0c3074257bf7194e4000001a851080a001188cc603', 'events', 101);
INSERT INTO public.journal VALUES (54, false, 'gate/1', 7, 639337375048702787, '\x0a120a044761746510011a085072c3bc66756e67111c1de154094c06001a1608870112110a0c3074257bf7194e4000001a85189201', 'events', 101);
INSERT INTO public.journal VALUES (55, false, 'press/3', 3, 639337375049466469, '\x0a090a0570726573731003117947e254094c06001a080843420408011001', 'events', 101);
INSERT INTO public.journal VALUES (58, false, 'line', 8, 639337375056202253, '\x1174d613020b4c06001a0c088b339a01060882a0bad235', 'events', 101);
INSERT INTO public.journal VALUES (56, false, 'press/1', 15, 639337375049849193, '\x0a120a05707265737310011a074c6f6164696e6711b5dce254094c06001a0f08a301120a0a08e004010000000005', 'events', 101);
INSERT INTO public.journal VALUES (62, false, 'press/1', 17, 639337375061058694, '\x0a120a05707265737310011a074c6f6164696e6711c9291b020b4c06001a0b08379a01060882a0bad2351a2108f3c01b221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (63, false, 'press/2', 13, 639337375061059283, '\x0a100a05707265737310021a05507265737311d7291b020b4c06001a2108c7c11b221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (64, false, 'press/3', 4, 639337375061059687, '\x0a090a057072657373100311012d1b020b4c06001a21089bce1b221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (65, false, 'press/4', 11, 639337375061060066, '\x0a100a05707265737310041a055061696e74110f2d1b020b4c06001a2108b7ce1b221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (57, false, 'press/1', 16, 639337375050067969, '\x0a120a05707265737310011a074c6f6164696e67116d32e354094c06001a18080d3a140a08e0040100000000051080e0031a0400000000', 'events', 101);
INSERT INTO public.journal VALUES (59, false, 'line', 9, 639337375056955498, '\x11defc14020b4c06001a4b08edaa8301aa014308011208e0040100000000041a100a05707265737310021a05507265737322046d61696e2881a00a30acf2b0a69581930338a0c21e4a05507265737352055061696e74', 'events', 101);
INSERT INTO public.journal VALUES (60, false, 'spare/1', 3, 639337375061041112, '\x0a100a05737061726510011a055061696e7411e32a1b020b4c06001a2108d7d91c221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (61, false, 'gate/1', 8, 639337375061049213, '\x0a120a044761746510011a085072c3bc66756e67113c2b1b020b4c06001a0c08a31c9a01060882a0bad2351a21088fc908221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770424445, false, 'line', 10, 639080568244830470, '\x11e74c23020b4c06001a10a2010d088fdaec90b081930310ffbf10', 'events', 101);
INSERT INTO public.journal VALUES (36770424446, false, 'spare/1', 4, 639337375075719915, '\x0a100a05737061726510011a055061696e7411e7882f020b4c06001a038a0100', 'events', 101);
INSERT INTO public.journal VALUES (36770424447, false, 'line', 11, 639337375075964133, '\x11f4fd31020b4c06001aca0108119201c4010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e671a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a023330', 'events', 101);
INSERT INTO public.journal VALUES (36770424448, false, 'gate/1', 9, 639337375078659197, '\x0a120a044761746510011a085072c3bc66756e671163c232020b4c06001a2708ffc60122210804121d64697361626c656420696e2074686520636f6e66696775726174696f6e', 'events', 101);
INSERT INTO public.journal VALUES (36770424449, false, 'press/2', 14, 639337375078790041, '\x0a100a05707265737310021a05507265737311164e36020b4c06001a1308b3c30f2a0d097372282eaef0056a10c9c772', 'events', 101);
INSERT INTO public.journal VALUES (36770424450, false, 'press/1', 18, 639337375078940277, '\x0a120a05707265737310011a074c6f6164696e6711425f36020b4c06001a1308cba5112a0d097372282eaef0056a10e9f871', 'events', 101);
INSERT INTO public.journal VALUES (36770424451, false, 'press/4', 12, 639337375079355573, '\x0a100a05707265737310041a055061696e7411ed2a37020b4c06001a1308f5a40f2a0d097372282eaef0056a10bf9076', 'events', 101);
INSERT INTO public.journal VALUES (36770424452, false, 'press/3', 5, 639337375079440966, '\x0a090a057072657373100311394c37020b4c06001a1308d1ff102a0d097372282eaef0056a10dde575', 'events', 101);
INSERT INTO public.journal VALUES (36770424453, false, 'press/1', 19, 639337375089922331, '\x0a120a05707265737310011a074c6f6164696e67116d3a47020b4c06001a51089f094a4c0a190a1001a2a989c87970b48623b7e04ff39e4312057772697465121a7b226f6666736574223a302c2264617461223a2243414645227d1a093132372e302e302e3122086f726465722d3137', 'events', 101);
INSERT INTO public.journal VALUES (36770424454, false, 'press/1', 20, 639337375090569869, '\x0a120a05707265737310011a074c6f6164696e6711704748020b4c06001a4b081552470a190a1001a2a989c87970b48623b7e04ff39e4312057772697465122a7b22746167223a2245303034303130303030303030303035222c227665726966696564223a747275657d', 'events', 101);
INSERT INTO public.journal VALUES (36770424455, false, 'press/2', 15, 639337375091324455, '\x0a100a05707265737310021a05507265737311396e49020b4c06001a44081d4a400a190a1001a2a989c90c7dbd97c6038523c351961205777269746512187b226f6666736574223a302c2264617461223a223030227d1a093132372e302e302e31', 'events', 101);
INSERT INTO public.journal VALUES (36770424456, false, 'press/2', 16, 639337375091552621, '\x0a100a05707265737310021a0550726573731126c149020b4c06001a3c080b52380a190a1001a2a989c90c7dbd97c6038523c35196120577726974651a1b080312174e6f2074616720697320696e20746865206669656c642e', 'events', 101);
INSERT INTO public.journal VALUES (36770424457, false, 'press/4', 13, 639337375093128368, '\x0a100a05707265737310041a055061696e7411d02e4c020b4c06001a2008f30f221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770424458, false, 'press/2', 17, 639337375093160675, '\x0a100a05707265737310021a05507265737311cc2e4c020b4c06001a2008eb0f221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770424459, false, 'press/3', 6, 639337375093161934, '\x0a090a057072657373100311ce2e4c020b4c06001a2008ef0f221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);
INSERT INTO public.journal VALUES (36770424460, false, 'press/1', 21, 639337375093164291, '\x0a120a05707265737310011a074c6f6164696e6711c22e4c020b4c06001a2008d70f221b080612177468652070726f6772616d207761732073746f70706564', 'events', 101);


--
-- Data for Name: journal_identity; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.journal_identity VALUES ('07e5a63d73164ec2ac10e9a619b3b50e', '7722955428799306572/16385/16395');


--
-- Data for Name: keyed_command; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.keyed_command VALUES ('order-17', '01a2a989-c879-70b4-8623-b7e04ff39e43', 150611658559488, 150611658563584);


--
-- Data for Name: label; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.label VALUES ('E00401004C5F494C', -2305843009213693951, 'SN 1');
INSERT INTO public.label VALUES ('E00801138CA1D7CB', -2305843009213693951, '工件 8');
INSERT INTO public.label VALUES ('E004015039BB7F79', 1772352000000000, 'Gehäuse 7');
INSERT INTO public.label VALUES ('E00801138CA1D7CB', 1772452816167834, NULL);


--
-- Data for Name: line; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.line VALUES (4096, 1772452811540274, 'hall', 1);
INSERT INTO public.line VALUES (150611658534912, 1772460025445867, 'hall', 0);


--
-- Data for Name: migrations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.migrations VALUES ('journal/0001-journal.sql', '2026-12-24 19:31:30.865638+00', 'bd92c5474855ab031c8eefc92dcc075a');
INSERT INTO public.migrations VALUES ('state/0001-runs.sql', '2026-12-24 19:31:30.865638+00', '55d296656b528db958ee28d7e62ed005');
INSERT INTO public.migrations VALUES ('history/0001-history.sql', '2026-12-24 19:31:30.865638+00', '275e50aeff5331ff1d0dc829084f2eef');
INSERT INTO public.migrations VALUES ('history/0002-views.sql', '2026-12-24 19:31:30.865638+00', '380b62f0811db326cb44afee88cb6b90');
INSERT INTO public.migrations VALUES ('cluster/0001-nodes.sql', '2026-12-24 19:31:30.865638+00', 'a59adcac48a368ae64eab9bf64e9bd16');


--
-- Data for Name: nodes; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: outputs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.outputs VALUES ('mes', 150611658571776);


--
-- Data for Name: post; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.post VALUES (4, 'Gate', 'gate', 1, 'Prüfung', 1772452812247553, 1772452815249326, NULL);
INSERT INTO public.post VALUES (2, 'spare', 'spare', 1, 'Paint', 1772452812246844, 1772452813766043, 1772460025284839);
INSERT INTO public.post VALUES (1, 'press', 'press', 2, 'Press', 1772452812247693, 1772452814622755, NULL);
INSERT INTO public.post VALUES (3, 'press', 'press', 1, 'Loading', 1772452812247693, 1772452814586141, NULL);
INSERT INTO public.post VALUES (6, 'press', 'press', 4, 'Paint', 1772452812247693, 1772452814823073, NULL);
INSERT INTO public.post VALUES (5, 'press', 'press', 3, NULL, 1772452812247693, 1772452814751765, NULL);


--
-- Data for Name: projection; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.projection VALUES ('07e5a63d73164ec2ac10e9a619b3b50e', 36770424460);


--
-- Data for Name: runs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.runs VALUES (1, 2232475353959179058, 1772460023466414);
INSERT INTO public.runs VALUES (14, 7639776973793292915, 1772460026714411);


--
-- Data for Name: snapshot; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.snapshot VALUES ('line', 11, 639337375076210372, '\x11f4fd31020b4c06001aca0108119201c4010a0468616c6c12120a05707265737310011a074c6f6164696e6712100a05707265737310021a05507265737312090a057072657373100312100a05707265737310041a055061696e7412120a044761746510011a085072c3bc66756e671a3f0a046d61696e12074c6f6164696e671205507265737312055061696e742a024530320b0a05507265737318a0c21e320b0a055061696e7410a0c21e38a0c21e1a240a0472696e6712085072c3bc66756e6712055061696e74180122055061696e742a023330', 'events', 101);
INSERT INTO public.snapshot VALUES ('press/2', 14, 639080568266725533, '\x09164e36020b4c06001801317372282eaef0056a38bcbad191b0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('spare/1', 4, 639080568267090194, '\x09e7882f020b4c0600', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/1', 18, 639080568267227280, '\x09425f36020b4c06001801221d0a08e0040100000000051080e00318e4c8a890b081930320e9f8712802317372282eaef0056a38dcebd091b0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('gate/1', 9, 639080568267321053, '\x0963c232020b4c06001801221b0a0c3074257bf7194e4000001a851080e00118d9c9a190b08193032a2a08e2a3e890b081930310041a1d64697361626c656420696e2074686520636f6e66696775726174696f6e3132238d9a8158fb1e38a3a1ca91b0819303', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/3', 5, 639080568267354930, '\x09394c37020b4c06001801317372282eaef0056a38d0d8d491b0819303420101', 'channel', 101);
INSERT INTO public.snapshot VALUES ('press/4', 12, 639080568267426306, '\x09ed2a37020b4c06001801317372282eaef0056a38b283d591b0819303', 'channel', 101);


--
-- Data for Name: step; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.step VALUES (237568, 1772460023466414, 7200000001);


--
-- Data for Name: visit; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.visit VALUES (73728, 3, 'E00401004C5F494C', 1772452816786463, NULL, 1772452817175454, NULL, 388991, 0, 0, NULL, '00000000', 'SN 1');
INSERT INTO public.visit VALUES (90112, 1, 'E00401004C5F494C', 1772452819151394, NULL, 1772452820564376, NULL, 1412982, 0, 0, NULL, NULL, 'SN 1');
INSERT INTO public.visit VALUES (102400, 6, 'E00401004C5F494C', 1772452820636664, NULL, 1772452820689331, NULL, 52667, 0, 0, NULL, NULL, 'SN 1');
INSERT INTO public.visit VALUES (110592, 1, 'E00401004C5F494C', 1772452820722063, NULL, 1772452820756048, NULL, 33985, 0, 0, NULL, NULL, 'SN 1');
INSERT INTO public.visit VALUES (118784, 3, 'E004015039BB7F79', 1772452820798821, NULL, 1772452820845150, NULL, 46329, 0, 0, NULL, '00000000', 'Gehäuse 7');
INSERT INTO public.visit VALUES (131072, 6, 'E004015039BB7F79', 1772452820886882, NULL, 1772452820926980, NULL, 40098, 0, 0, NULL, NULL, 'Gehäuse 7');
INSERT INTO public.visit VALUES (147456, 3, 'E00801138CA1D7CB', 1772452821020870, NULL, 1772452821082159, NULL, 61289, 0, 0, NULL, '00000000', NULL);
INSERT INTO public.visit VALUES (159744, 6, 'E00801138CA1D7CB', 1772452821141240, NULL, 1772452821250976, NULL, 109736, 0, 0, NULL, NULL, NULL);
INSERT INTO public.visit VALUES (167937, 1, 'E004010000000004', 1772452821350700, 1772452820941476, 1772452821350700, 1772452821969158, 0, 0, 1, NULL, NULL, NULL);
INSERT INTO public.visit VALUES (188416, 3, 'E004015039BB7F79', 1772452822226524, NULL, 1772452822362092, NULL, 135568, 0, 0, NULL, '00000000', 'Gehäuse 7');
INSERT INTO public.visit VALUES (204800, 6, 'E004015039BB7F79', 1772452822460036, NULL, 1772452822537351, NULL, 77315, 0, 0, NULL, NULL, 'Gehäuse 7');
INSERT INTO public.visit VALUES (212992, 4, '3074257BF7194E4000001A85', 1772452822613367, NULL, 1772452822671491, NULL, 58124, 0, 0, 73, NULL, NULL);
INSERT INTO public.visit VALUES (221184, 4, '3074257BF7194E4000001A85', 1772452822719704, NULL, NULL, NULL, NULL, 0, 10, 73, NULL, NULL);
INSERT INTO public.visit VALUES (229376, 3, 'E004010000000005', 1772452822834275, NULL, NULL, NULL, NULL, 1866857, 10, NULL, '00000000', NULL);


--
-- Data for Name: wait; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Name: journal_ordering_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.journal_ordering_seq', 36770424460, true);


--
-- Name: runs_number_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.runs_number_seq', 15, true);


--
-- Name: alert alert_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.alert
    ADD CONSTRAINT alert_pkey PRIMARY KEY (id);


--
-- Name: deviation deviation_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.deviation
    ADD CONSTRAINT deviation_pkey PRIMARY KEY (id);


--
-- Name: gap gap_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.gap
    ADD CONSTRAINT gap_pkey PRIMARY KEY (id);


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
-- Name: label label_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.label
    ADD CONSTRAINT label_pkey PRIMARY KEY (tag, from_at);


--
-- Name: line line_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.line
    ADD CONSTRAINT line_pkey PRIMARY KEY (id);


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
-- Name: post post_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.post
    ADD CONSTRAINT post_pkey PRIMARY KEY (id);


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
-- Name: snapshot snapshot_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.snapshot
    ADD CONSTRAINT snapshot_pkey PRIMARY KEY (persistence_id, sequence_number);


--
-- Name: step step_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.step
    ADD CONSTRAINT step_pkey PRIMARY KEY (id);


--
-- Name: visit visit_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.visit
    ADD CONSTRAINT visit_pkey PRIMARY KEY (id);


--
-- Name: wait wait_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.wait
    ADD CONSTRAINT wait_pkey PRIMARY KEY (tag, visit, kind, route);


--
-- Name: alert_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX alert_by_tag ON public.alert USING btree (tag, at, id);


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

CREATE INDEX alert_open ON public.alert USING btree (tag) WHERE (ended_at IS NULL);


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

CREATE INDEX deviation_by_tag ON public.deviation USING btree (tag, at, id) WHERE (revised_by IS NULL);


--
-- Name: deviation_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deviation_by_time ON public.deviation USING btree (at, id) WHERE (revised_by IS NULL);


--
-- Name: deviation_by_visit; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deviation_by_visit ON public.deviation USING btree (visit) WHERE (revised_by IS NULL);


--
-- Name: gap_by_post; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX gap_by_post ON public.gap USING btree (post, from_at, id);


--
-- Name: gap_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX gap_by_time ON public.gap USING btree (from_at, id);


--
-- Name: gap_open; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX gap_open ON public.gap USING btree (post) WHERE (to_at IS NULL);


--
-- Name: journal_by_writer; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX journal_by_writer ON public.journal USING btree (persistence_id, sequence_number);


--
-- Name: label_by_text; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX label_by_text ON public.label USING btree (label, from_at);


--
-- Name: post_by_reader; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX post_by_reader ON public.post USING btree (reader_key);


--
-- Name: post_by_station; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX post_by_station ON public.post USING btree (station);


--
-- Name: visit_by_post; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_by_post ON public.visit USING btree (post, arrived_at, id);


--
-- Name: visit_by_span; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_by_span ON public.visit USING btree (span_class, COALESCE(arrived_after, arrived_at)) WHERE (span_class > 0);


--
-- Name: visit_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_by_tag ON public.visit USING btree (tag, arrived_at, id);


--
-- Name: visit_by_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_by_time ON public.visit USING btree (arrived_at, id) WHERE (post <> 0);


--
-- Name: visit_open; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX visit_open ON public.visit USING btree (tag) WHERE (departed_at IS NULL);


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
-- PostgreSQL database dump complete
--


