-- The history's public face, for Grafana, Power BI or sqlite3. docs/sql.md describes it.
-- Later releases add views and columns, and never remove or change one.

CREATE VIEW visits AS
SELECT
    visit.id AS visit_id,
    tag,
    label,
    station,
    reader,
    channel,
    strftime('%Y-%m-%dT%H:%M:%fZ', arrived_at / 1000 / 1000.0, 'unixepoch') AS arrived_at,
    iif(arrived_after IS NULL, 'seen', 'inferred') AS arrival,
    strftime('%Y-%m-%dT%H:%M:%fZ', arrived_after / 1000 / 1000.0, 'unixepoch') AS arrived_after,
    strftime('%Y-%m-%dT%H:%M:%fZ', departed_at / 1000 / 1000.0, 'unixepoch') AS departed_at,
    iif(departed_at IS NULL, NULL, iif(departed_before IS NULL, 'seen', 'inferred')) AS departure,
    strftime('%Y-%m-%dT%H:%M:%fZ', departed_before / 1000 / 1000.0, 'unixepoch') AS departed_before,
    (dwell + 500) / 1000 AS dwell_ms,
    (unobserved + 500) / 1000 AS unobserved_ms,
    departed_at IS NOT NULL AND arrived_after IS NULL AND departed_before IS NULL AND unobserved = 0 AS seen_throughout,
    data,
    rssi,
    arrived_at AS arrived_us,
    departed_at AS departed_us
FROM visit JOIN post ON post.id = visit.post;

CREATE VIEW gaps AS
SELECT
    gap.id AS gap_id,
    reader,
    channel,
    station,
    strftime('%Y-%m-%dT%H:%M:%fZ', from_at / 1000 / 1000.0, 'unixepoch') AS from_at,
    strftime('%Y-%m-%dT%H:%M:%fZ', to_at / 1000 / 1000.0, 'unixepoch') AS to_at,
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
    strftime('%Y-%m-%dT%H:%M:%fZ', at / 1000 / 1000.0, 'unixepoch') AS at,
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
    strftime('%Y-%m-%dT%H:%M:%fZ', since / 1000 / 1000.0, 'unixepoch') AS since,
    (time_limit + 500) / 1000 AS limit_ms,
    strftime('%Y-%m-%dT%H:%M:%fZ', at / 1000 / 1000.0, 'unixepoch') AS at,
    strftime('%Y-%m-%dT%H:%M:%fZ', ended_at / 1000 / 1000.0, 'unixepoch') AS ended_at,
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
    strftime('%Y-%m-%dT%H:%M:%fZ', from_us / 1000 / 1000.0, 'unixepoch') AS from_at,
    strftime('%Y-%m-%dT%H:%M:%fZ', to_us / 1000 / 1000.0, 'unixepoch') AS to_at,
    from_us,
    to_us
FROM (
    SELECT
        tag, label, nullif(from_at, -2305843009213693951) AS from_us,
        (SELECT min(from_at) FROM label AS later WHERE later.tag = label.tag AND later.from_at > label.from_at) AS to_us
    FROM label WHERE label IS NOT NULL
);
