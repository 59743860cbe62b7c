-- The tables of db/sqlite/history/0004-parts.rebuild.sql, where each is explained. The views are replaced and not
-- dropped, so that the user's grants and own views stay. So the columns that they read go only after that.

ALTER TABLE post RENAME TO assignment;
ALTER TABLE gap RENAME COLUMN post TO assignment;
ALTER TABLE visit RENAME COLUMN post TO assignment;
ALTER TABLE label RENAME TO former_label;
ALTER INDEX label_pkey RENAME TO former_label_pkey;
DROP INDEX
    post_by_station, post_by_reader, gap_by_post, gap_open, label_by_text, visit_by_tag, visit_by_post, visit_open,
    deviation_by_tag, alert_by_tag, alert_open;
CREATE INDEX assignment_by_station ON assignment (station);
CREATE INDEX assignment_by_reader ON assignment (reader_key);
CREATE INDEX gap_by_assignment ON gap (assignment, from_at, id);
CREATE INDEX gap_open ON gap (assignment) WHERE to_at IS NULL;

CREATE TABLE tag (
    id            bigint           PRIMARY KEY,
    hex           text COLLATE "C" NOT NULL,
    first_visit   bigint,
    has_notes     bigint           NOT NULL,
    serial        text COLLATE "C",
    variant       text COLLATE "C",
    old_serial_at bigint,
    read_at       bigint           NOT NULL,
    read_by       bigint           NOT NULL,
    is_iso        bigint           NOT NULL
);
CREATE UNIQUE INDEX tag_by_hex ON tag (hex);

CREATE TABLE label (
    id   bigint           PRIMARY KEY,
    text text COLLATE "C" NOT NULL
);
CREATE UNIQUE INDEX label_by_text ON label (text);

CREATE TABLE label_period (
    tag_id    bigint           NOT NULL,
    from_at   bigint           NOT NULL,
    label_id  bigint,
    variant   text COLLATE "C",
    origin    bigint           NOT NULL,
    is_joined bigint           NOT NULL,
    is_change bigint           NOT NULL,
    set_at    bigint           NOT NULL,
    set_by    bigint           NOT NULL,
    stamp     bigint,
    PRIMARY KEY (tag_id, from_at)
);
CREATE INDEX label_period_by_label ON label_period (label_id, tag_id) WHERE label_id IS NOT NULL;
CREATE INDEX label_period_moved ON label_period (stamp) WHERE stamp IS NOT NULL;

CREATE TABLE event_label (
    tag_id   bigint           NOT NULL,
    id       bigint           NOT NULL,
    label_id bigint,
    variant  text COLLATE "C",
    PRIMARY KEY (tag_id, id)
);

CREATE TABLE label_notice (
    cause   bigint           NOT NULL,
    number  bigint           NOT NULL,
    tag_id  bigint           NOT NULL,
    from_at bigint           NOT NULL,
    label   text COLLATE "C",
    variant text COLLATE "C",
    PRIMARY KEY (cause, number)
);

CREATE TABLE part (
    id         bigint           PRIMARY KEY,
    tag_id     bigint           NOT NULL,
    label_id   bigint,
    variant    text COLLATE "C",
    status     bigint           NOT NULL,
    route      text COLLATE "C",
    reached    text COLLATE "C",
    heading    bigint           NOT NULL,
    faults     text COLLATE "C",
    last_visit bigint,
    began_at   bigint           NOT NULL,
    ended_at   bigint,
    since_at   bigint,
    until_at   bigint,
    open_at    bigint
);
CREATE INDEX part_by_time ON part (began_at, id);
CREATE INDEX part_by_label ON part (label_id, tag_id) WHERE label_id IS NOT NULL;
CREATE INDEX part_by_status ON part (status, began_at, id) WHERE status > 2;
CREATE INDEX part_open ON part (open_at) WHERE open_at IS NOT NULL;
CREATE INDEX part_long ON part (until_at) WHERE until_at - began_at > 86400000000 OR began_at - since_at >= 86400000000;

CREATE TABLE result (
    id          bigint           PRIMARY KEY,
    tag_id      bigint           NOT NULL,
    label_id    bigint,
    visit       bigint,
    was_seen    bigint           NOT NULL,
    station     text COLLATE "C" NOT NULL,
    passed      bigint           NOT NULL,
    measured    text COLLATE "C" NOT NULL,
    at          bigint           NOT NULL,
    reported_by text COLLATE "C" NOT NULL
);
CREATE INDEX result_by_visit ON result (visit) WHERE visit IS NOT NULL;
CREATE INDEX result_by_time ON result (at);
CREATE INDEX result_early ON result (tag_id) WHERE visit IS NULL;

CREATE TABLE scrap (
    id          bigint           PRIMARY KEY,
    tag_id      bigint           NOT NULL,
    label_id    bigint,
    visit       bigint,
    reason      text COLLATE "C" NOT NULL,
    at          bigint           NOT NULL,
    scrapped_by text COLLATE "C" NOT NULL,
    undone_by   bigint
);
CREATE INDEX scrap_by_tag ON scrap (tag_id);

CREATE TABLE statement (
    id        bigint           PRIMARY KEY,
    type      text COLLATE "C" NOT NULL,
    at        bigint           NOT NULL,
    stated_by text COLLATE "C" NOT NULL,
    reason    text COLLATE "C",
    former    text COLLATE "C",
    value     text COLLATE "C"
);
CREATE INDEX statement_by_time ON statement (at, id);
CREATE INDEX statement_by_former ON statement (former) WHERE type = 'label.corrected';

CREATE TABLE mention (
    statement bigint           NOT NULL,
    number    bigint           NOT NULL,
    tag_id    bigint           NOT NULL,
    label_id  bigint,
    visit     bigint,
    part      bigint,
    PRIMARY KEY (statement, number)
);
CREATE INDEX mention_by_part ON mention (part);
CREATE INDEX mention_by_tag ON mention (tag_id);
CREATE INDEX mention_by_visit ON mention (visit) WHERE visit IS NOT NULL;
CREATE INDEX mention_by_label ON mention (label_id) WHERE visit IS NULL;

CREATE TABLE quarantine (
    id       bigint           PRIMARY KEY,
    lot      text COLLATE "C",
    station  text COLLATE "C",
    from_at  bigint,
    to_at    bigint,
    released bigint
);
CREATE INDEX quarantine_by_lot ON quarantine (lot) WHERE lot IS NOT NULL AND released IS NULL;
CREATE INDEX quarantine_by_range ON quarantine (to_at, from_at) WHERE station IS NOT NULL AND released IS NULL;

CREATE TABLE quarantine_release (
    id         bigint           PRIMARY KEY,
    quarantine bigint           NOT NULL
);
CREATE INDEX quarantine_release_by_quarantine ON quarantine_release (quarantine);

CREATE TABLE content (
    packing  bigint           NOT NULL,
    number   bigint           NOT NULL,
    lot      text COLLATE "C",
    unpacked bigint,
    PRIMARY KEY (packing, number)
);
CREATE INDEX content_by_lot ON content (lot) WHERE lot IS NOT NULL;
CREATE INDEX content_by_unpacking ON content (unpacked) WHERE unpacked IS NOT NULL;

CREATE TABLE station_packing (
    id       bigint           PRIMARY KEY,
    visit    bigint           NOT NULL,
    found    bigint           NOT NULL,
    expected bigint,
    problems bigint           NOT NULL
);

CREATE TABLE packing_due (
    visit bigint           PRIMARY KEY
);

CREATE TABLE acceptance (
    id             bigint           PRIMARY KEY,
    visit          bigint           NOT NULL,
    route          text COLLATE "C" NOT NULL,
    kind           bigint           NOT NULL,
    stations       text COLLATE "C" NOT NULL,
    covers_failure bigint           NOT NULL
);
CREATE INDEX acceptance_by_visit ON acceptance (visit);

CREATE TABLE permit (
    visit    bigint PRIMARY KEY,
    allowed  bigint NOT NULL,
    at       bigint NOT NULL,
    position bigint NOT NULL
);

CREATE TABLE block_permit (
    register bigint PRIMARY KEY,
    position bigint NOT NULL,
    visit    bigint
);

CREATE TABLE keyed_event (
    key      text COLLATE "C" NOT NULL PRIMARY KEY,
    position bigint           NOT NULL
);

CREATE TABLE former_name (
    former  text COLLATE "C" NOT NULL PRIMARY KEY,
    station text COLLATE "C" NOT NULL
);

ALTER TABLE visit
    ADD COLUMN tag_id bigint NOT NULL, ADD COLUMN label_id bigint, ADD COLUMN part_offset bigint NOT NULL,
    ADD COLUMN is_stray bigint NOT NULL, ADD COLUMN fields text COLLATE "C", ADD COLUMN dropouts bigint;
CREATE INDEX visit_by_tag ON visit (tag_id, arrived_at, id);
CREATE INDEX visit_by_assignment ON visit (assignment, arrived_at, id);
CREATE INDEX visit_open ON visit (tag_id) WHERE departed_at IS NULL;

ALTER TABLE wait DROP COLUMN tag;
ALTER TABLE wait ADD COLUMN tag_id bigint NOT NULL, ADD PRIMARY KEY (tag_id, visit, kind, route);

ALTER TABLE alert ADD COLUMN tag_id bigint NOT NULL;
CREATE INDEX alert_by_tag ON alert (tag_id, at, id);
CREATE INDEX alert_open ON alert (tag_id) WHERE ended_at IS NULL;

ALTER TABLE deviation
    ADD COLUMN tag_id bigint NOT NULL,
    ADD COLUMN raised_station text COLLATE "C", ADD COLUMN raised_stations text COLLATE "C";
CREATE INDEX deviation_by_tag ON deviation (tag_id, at, id) WHERE revised_by IS NULL;

CREATE TABLE era (
    id          bigint           PRIMARY KEY,
    node        text COLLATE "C" NOT NULL,
    run         bigint           NOT NULL,
    at          bigint           NOT NULL,
    span        bigint           NOT NULL,
    host_lead   bigint           NOT NULL,
    uptime      bigint           NOT NULL,
    last_at     bigint,
    shift_least bigint,
    shift_most  bigint,
    placement   bigint           NOT NULL DEFAULT 0,
    pause       bigint           NOT NULL DEFAULT 0
);
CREATE INDEX era_by_node ON era (node, id);

CREATE TABLE era_shift (
    era         bigint           NOT NULL,
    shift_least bigint           NOT NULL,
    shift_most  bigint           NOT NULL,
    PRIMARY KEY (era, shift_least)
);

CREATE TABLE assignment_era (
    assignment bigint           NOT NULL,
    id         bigint           NOT NULL,
    era        bigint           NOT NULL,
    at         bigint           NOT NULL,
    step       bigint           NOT NULL,
    PRIMARY KEY (assignment, id)
);
CREATE INDEX assignment_era_by_era ON assignment_era (era);

CREATE TABLE visit_bounds (
    visit      bigint           PRIMARY KEY,
    assignment bigint           NOT NULL,
    ended_in   bigint,
    earliest   bigint,
    latest     bigint,
    seen_from  bigint,
    seen_until bigint
);
CREATE INDEX visit_bounds_by_assignment ON visit_bounds (assignment);
CREATE INDEX visit_bounds_by_time ON visit_bounds (latest) WHERE latest IS NOT NULL;

CREATE TABLE changed_sight (
    since bigint           PRIMARY KEY
);

ALTER TABLE gap ADD COLUMN from_stamp bigint, ADD COLUMN to_stamp bigint, ADD COLUMN ended_in bigint;
ALTER TABLE assignment
    ADD COLUMN start_moved_by bigint NOT NULL DEFAULT 0, ADD COLUMN end_moved_by bigint NOT NULL DEFAULT 0;
ALTER TABLE line ADD COLUMN stamp bigint;

-- The line's shifts and their time zone, as JSON. Null if it has none.
ALTER TABLE line ADD COLUMN shifts text COLLATE "C";

CREATE TABLE import (
    id           bigint           PRIMARY KEY,
    source       text COLLATE "C" NOT NULL,
    source_key   text COLLATE "C" NOT NULL,
    state        bigint           NOT NULL,
    visits       bigint           NOT NULL,
    stored       bigint           NOT NULL,
    published    bigint           NOT NULL DEFAULT 0,
    at           bigint           NOT NULL,
    changed_by   bigint           NOT NULL,
    imported_by  text COLLATE "C" NOT NULL,
    withdrawn_at bigint,
    withdrawn_by text COLLATE "C",
    reason       text COLLATE "C"
);

CREATE TABLE import_page (
    id           bigint PRIMARY KEY,
    import       bigint NOT NULL,
    visits       bigint NOT NULL,
    is_published bigint NOT NULL DEFAULT 0
);

CREATE TABLE import_place (
    id       bigint           PRIMARY KEY,
    import   bigint           NOT NULL,
    given    text COLLATE "C" NOT NULL,
    station  text COLLATE "C" NOT NULL,
    visits   bigint           NOT NULL,
    first_at bigint           NOT NULL,
    last_at  bigint           NOT NULL,
    longest  bigint           NOT NULL
);

CREATE TABLE imported_visit (
    id          bigint           PRIMARY KEY,
    place       bigint           NOT NULL,
    tag         text COLLATE "C" NOT NULL,
    label       text COLLATE "C",
    arrived_at  bigint           NOT NULL,
    departed_at bigint           NOT NULL
);
CREATE INDEX imported_by_time ON imported_visit (arrived_at, id);
CREATE INDEX imported_by_place ON imported_visit (place, arrived_at, id);
CREATE INDEX imported_by_tag ON imported_visit (tag, arrived_at, id);
CREATE INDEX imported_by_label ON imported_visit (label, arrived_at, id) WHERE label IS NOT NULL;

CREATE OR REPLACE VIEW visits AS
SELECT
    visit.id AS visit_id,
    tag.hex AS tag,
    label.text AS label,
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
    departed_at AS departed_us,
    coalesce(
        (SELECT earliest FROM visit_bounds WHERE visit_bounds.visit = visit.id),
        coalesce(arrived_after, arrived_at) + coalesce((
            SELECT shift_least FROM assignment_era AS own JOIN era ON era.id = own.era
            WHERE own.assignment = visit.assignment AND own.id < visit.id ORDER BY own.id DESC LIMIT 1), 0)
    ) AS earliest_us,
    CASE WHEN departed_at IS NOT NULL THEN coalesce(
        (SELECT latest FROM visit_bounds WHERE visit_bounds.visit = visit.id),
        coalesce(departed_before, departed_at) + coalesce((
            SELECT shift_most FROM assignment_era AS own JOIN era ON era.id = own.era
            WHERE own.assignment = visit.assignment AND own.id < visit.id ORDER BY own.id DESC LIMIT 1), 0)
    ) END AS latest_us,
    visit.id - part_offset AS part_id,
    fields,
    is_stray = 1 AS stray,
    false AS imported,
    coalesce(dropouts, 0) AS dropouts
FROM visit
    JOIN assignment ON assignment.id = visit.assignment
    JOIN tag ON tag.id = visit.tag_id
    LEFT JOIN label ON label.id = visit.label_id
WHERE visit.assignment <> 0
UNION ALL
SELECT
    imported_visit.id, tag, label, station, source, CAST(0 AS bigint),
    utc_text(arrived_at), 'seen', NULL,
    utc_text(departed_at), 'seen', NULL,
    (departed_at - arrived_at + 500) / 1000, CAST(0 AS bigint), true, NULL, CAST(NULL AS bigint),
    arrived_at, departed_at, arrived_at, departed_at, CAST(NULL AS bigint), NULL, false, true, 0
FROM imported_visit
    JOIN import_place ON import_place.id = place
    JOIN import ON import.id = import_place.import
WHERE state = 1; -- For visit_by_time.

CREATE OR REPLACE VIEW gaps AS
SELECT
    gap.id AS gap_id,
    reader,
    channel,
    station,
    utc_text(from_at) AS from_at,
    utc_text(to_at) AS to_at,
    CASE reason
        WHEN 0 THEN 'unreachable' WHEN 1 THEN 'no-head' WHEN 2 THEN 'device-fault' WHEN 3 THEN 'antenna-off'
        WHEN 4 THEN 'disabled' WHEN 5 THEN 'overflow' WHEN 6 THEN 'stopped' WHEN 7 THEN 'overloaded'
        WHEN 8 THEN 'clock-step' WHEN 9 THEN 'command'
    END AS reason,
    detail,
    from_at AS from_us,
    to_at AS to_us
FROM gap JOIN assignment ON assignment.id = gap.assignment;

CREATE OR REPLACE VIEW deviations AS
SELECT
    visit_id || '.' || kind || '.' || route AS deviation_id,
    kind,
    tag.hex AS tag,
    label.text AS label,
    route,
    station,
    utc_text(at) AS at,
    stations,
    visit_id,
    at AS at_us,
    visit.id - part_offset AS part_id,
    EXISTS (
        SELECT 1 FROM acceptance AS own WHERE own.visit = named.visit_id AND own.route = named.route
        AND (own.kind = kind_number OR (own.kind IN (0, 1, 4, 12) AND kind_number IN (0, 1, 4, 12)))
        AND own.stations::jsonb @> named.stations::jsonb) AS accepted
FROM (
    SELECT
        visit AS visit_id, tag_id, route, station, at, stations, kind AS kind_number,
        CASE kind
            WHEN 0 THEN 'skipped' WHEN 1 THEN 'unconfirmed' WHEN 2 THEN 'repeated' WHEN 3 THEN 'backward'
            WHEN 4 THEN 'joined' WHEN 5 THEN 'too-short' WHEN 6 THEN 'too-long' WHEN 7 THEN 'too-soon'
            WHEN 8 THEN 'too-late' WHEN 9 THEN 'not-passed' WHEN 10 THEN 'rework-limit' WHEN 11 THEN 'unidentified'
            WHEN 12 THEN 'incomplete'
        END AS kind
    FROM deviation WHERE revised_by IS NULL
) AS named
    JOIN tag ON tag.id = named.tag_id
    JOIN visit ON visit.id = named.visit_id
    LEFT JOIN label ON label.id = visit.label_id;

CREATE OR REPLACE VIEW alerts AS
SELECT
    alert.id AS position,
    CASE kind WHEN 0 THEN 'tag.overdue' WHEN 1 THEN 'tag.missing' END AS type,
    tag.hex AS tag,
    (SELECT text FROM label WHERE label.id = (
        SELECT label_id FROM label_period AS own WHERE own.tag_id = alert.tag_id AND from_at <= at
        ORDER BY from_at DESC LIMIT 1)) AS label,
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
FROM alert JOIN tag ON tag.id = alert.tag_id;

CREATE OR REPLACE VIEW labels AS
SELECT
    tag,
    label,
    utc_text(from_us) AS from_at,
    utc_text(to_us) AS to_at,
    from_us,
    to_us,
    variant
FROM (
    SELECT
        tag.hex AS tag, label.text AS label, own.variant, nullif(from_at, -2305843009213693951) AS from_us,
        (SELECT min(from_at) FROM label_period AS later
            WHERE later.tag_id = own.tag_id AND later.from_at > own.from_at) AS to_us
    FROM label_period AS own JOIN tag ON tag.id = own.tag_id JOIN label ON label.id = own.label_id
) AS spans;

CREATE VIEW parts AS
SELECT
    part.id AS part_id,
    coalesce(label.text, tag.hex) AS part,
    label.text AS label,
    part.variant,
    tag.hex AS tag,
    route,
    CASE status
        WHEN 0 THEN 'unseen' WHEN 1 THEN 'in-progress' WHEN 2 THEN 'finished' WHEN 3 THEN 'nonconforming'
        WHEN 4 THEN 'incomplete' WHEN 6 THEN 'scrapped'
    END AS status,
    station AS last_station,
    utc_text(coalesce(departed_at, arrived_at)) AS last_seen_at,
    utc_text(began_at) AS began_at,
    utc_text(ended_at) AS ended_at,
    began_at AS began_us,
    ended_at AS ended_us
FROM part
    JOIN tag ON tag.id = part.tag_id
    LEFT JOIN label ON label.id = part.label_id
    LEFT JOIN visit ON visit.id = coalesce(last_visit, (
        SELECT own.id FROM visit AS own WHERE own.tag_id = part.tag_id AND part.id > 0
        ORDER BY own.arrived_at DESC, own.id DESC LIMIT 1))
    LEFT JOIN assignment ON assignment.id = visit.assignment;

CREATE VIEW results AS
SELECT
    result.id AS position,
    coalesce(visit.id - part_offset, (
        SELECT max(part.id) FROM part WHERE part.label_id = result.label_id AND part.tag_id = result.tag_id)) AS part_id,
    tag.hex AS tag,
    label.text AS label,
    station,
    passed = 1 AS passed,
    measured,
    utc_text(at) AS at,
    reported_by,
    CASE WHEN was_seen = 1 THEN result.visit END AS visit_id,
    at AS at_us
FROM result
    JOIN tag ON tag.id = result.tag_id
    LEFT JOIN visit ON visit.id = result.visit
    LEFT JOIN label ON label.id = coalesce(visit.label_id, result.label_id);

CREATE VIEW contents AS
SELECT
    content.packing AS position,
    outside.part AS container_id,
    inside.part AS part_id,
    lot,
    utc_text(packed.at) AS packed_at,
    packed.stated_by AS packed_by,
    utc_text(taken.at) AS unpacked_at,
    coalesce(problems, 0) <> 0 AS in_doubt,
    packed.at AS packed_us,
    taken.at AS unpacked_us
FROM content
    JOIN statement AS packed ON packed.id = content.packing
    JOIN mention AS outside ON outside.statement = content.packing AND outside.number = 0
    LEFT JOIN mention AS inside ON inside.statement = content.packing AND inside.number = content.number
    LEFT JOIN statement AS taken ON taken.id = content.unpacked
    LEFT JOIN station_packing ON station_packing.id = content.packing;

CREATE VIEW quarantines AS
SELECT
    quarantine.id AS quarantine_id,
    opened.reason,
    utc_text(opened.at) AS opened_at,
    opened.stated_by AS opened_by,
    lot,
    station,
    utc_text(from_at) AS from_at,
    utc_text(to_at) AS to_at,
    utc_text(ended.at) AS released_at,
    ended.stated_by AS released_by,
    ended.reason AS release_reason,
    opened.at AS opened_us,
    from_at AS from_us,
    to_at AS to_us,
    ended.at AS released_us
FROM quarantine
    JOIN statement AS opened ON opened.id = quarantine.id
    LEFT JOIN statement AS ended ON ended.id = quarantine.released;

CREATE VIEW changes AS
SELECT
    statement.id AS position,
    mention.part AS part_id,
    type,
    utc_text(at) AS at,
    stated_by AS changed_by,
    reason,
    CASE WHEN number > 0 OR type NOT IN ('part.packed', 'part.unpacked') THEN former END AS value_before,
    CASE WHEN number > 0 OR type NOT IN ('part.packed', 'part.unpacked') THEN value END AS value_after,
    at AS at_us
FROM statement JOIN mention ON mention.statement = statement.id;

DROP TABLE former_label;
ALTER TABLE visit DROP COLUMN tag, DROP COLUMN label;
ALTER TABLE alert DROP COLUMN tag;
ALTER TABLE deviation DROP COLUMN tag;
