-- The history's public face, for Grafana, Power BI or psql. docs/sql.md describes it.
-- Later releases add views and columns, and never remove or change one.

CREATE OR REPLACE FUNCTION utc_text(microseconds bigint) RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN to_char(timestamp 'epoch' + microseconds / 1000 * interval '1 millisecond', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"');

CREATE VIEW visits AS
SELECT
    visit.id AS visit_id,
    tag,
    label,
    station,
    reader,
    channel,
    utc_text(arrived_at) AS arrived_at,
    CASE WHEN arrived_after IS NULL THEN 'seen' ELSE 'inferred' END AS arrival,
    utc_text(arrived_after) AS arrived_after,
    utc_text(departed_at) AS departed_at,
    CASE WHEN departed_at IS NULL THEN NULL WHEN departed_before IS NULL THEN 'seen' ELSE 'inferred' END AS departure,
    utc_text(departed_before) AS departed_before,
    (dwell + 500) / 1000 AS dwell_ms,
    (unobserved + 500) / 1000 AS unobserved_ms,
    departed_at IS NOT NULL AND arrived_after IS NULL AND departed_before IS NULL AND unobserved = 0 AS seen_throughout,
    data,
    rssi,
    arrived_at AS arrived_us,
    departed_at AS departed_us
FROM visit JOIN post ON post.id = visit.post
WHERE visit.post <> 0; -- For visit_by_time.

CREATE VIEW gaps AS
SELECT
    gap.id AS gap_id,
    reader,
    channel,
    station,
    utc_text(from_at) AS from_at,
    utc_text(to_at) AS to_at,
    CASE reason
        WHEN 0 THEN 'unreachable' WHEN 1 THEN 'no-head' WHEN 2 THEN 'device-fault' WHEN 3 THEN 'antenna-off'
        WHEN 4 THEN 'disabled' WHEN 5 THEN 'overflow' WHEN 6 THEN 'stopped'
    END AS reason,
    detail,
    from_at AS from_us,
    to_at AS to_us
FROM gap JOIN post ON post.id = gap.post;

CREATE VIEW deviations AS
SELECT
    visit_id || '.' || kind || '.' || route AS deviation_id,
    kind,
    tag,
    (SELECT label FROM visits WHERE visits.visit_id = named.visit_id) AS label,
    route,
    station,
    utc_text(at) AS at,
    stations,
    visit_id,
    at AS at_us
FROM (
    SELECT
        visit AS visit_id, tag, route, station, at, stations,
        CASE kind
            WHEN 0 THEN 'skipped' WHEN 1 THEN 'unconfirmed' WHEN 2 THEN 'repeated' WHEN 3 THEN 'backward'
            WHEN 4 THEN 'joined' WHEN 5 THEN 'too-short' WHEN 6 THEN 'too-long'
        END AS kind
    FROM deviation WHERE revised_by IS NULL
) AS named;

CREATE VIEW alerts AS
SELECT
    id AS position,
    CASE kind WHEN 0 THEN 'tag.overdue' WHEN 1 THEN 'tag.missing' END AS type,
    tag,
    (SELECT label FROM label WHERE label.tag = alert.tag AND from_at <= at ORDER BY from_at DESC LIMIT 1) AS label,
    route,
    station,
    reader,
    channel,
    visit AS visit_id,
    utc_text(since) AS since,
    (time_limit + 500) / 1000 AS limit_ms,
    utc_text(at) AS at,
    utc_text(ended_at) AS ended_at,
    blind_stations <> '[]' AS uncertain,
    blind_stations,
    next,
    at AS at_us,
    ended_at AS ended_us
FROM alert;

CREATE VIEW labels AS
SELECT
    tag,
    label,
    utc_text(from_us) AS from_at,
    utc_text(to_us) AS to_at,
    from_us,
    to_us
FROM (
    SELECT
        tag, label, nullif(from_at, -2305843009213693951) AS from_us,
        (SELECT min(from_at) FROM label AS later WHERE later.tag = label.tag AND later.from_at > label.from_at) AS to_us
    FROM label WHERE label IS NOT NULL
) AS spans;
