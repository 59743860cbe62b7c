-- A script with 'rebuild' in its name is only ever run on an empty history. One that holds anything is built anew
-- beside itself from the journal, and is then set aside.

DROP VIEW alerts;
DROP VIEW deviations;
DROP VIEW gaps;
DROP VIEW labels;
DROP VIEW visits;
DROP TABLE label;
DROP TABLE visit;
DROP TABLE wait;

-- A channel, for as long as it serves one station. That has today's name, as in every table.
ALTER TABLE post RENAME TO assignment;
ALTER TABLE gap RENAME COLUMN post TO assignment;
DROP INDEX post_by_station;
DROP INDEX post_by_reader;
DROP INDEX gap_by_post;
CREATE INDEX assignment_by_station ON assignment (station);
CREATE INDEX assignment_by_reader ON assignment (reader_key);
CREATE INDEX gap_by_assignment ON gap (assignment, from_at);

-- Tags, labels and parts

-- Each tag once. It has notes once it has had a label, a result or a scrap, and the rules must then look at it.
CREATE TABLE tag (
    id            INTEGER PRIMARY KEY,
    hex           TEXT    NOT NULL,
    first_visit   INTEGER, -- While no rule has looked at it, all its visits are of the part with this id.
    has_notes     INTEGER NOT NULL,
    serial        TEXT,    -- As last read from its memory, and so is the variant.
    variant       TEXT,
    old_serial_at INTEGER,
    read_at       INTEGER NOT NULL, -- Of the read that first gave those values, and so is the position. 0 if none has.
    read_by       INTEGER NOT NULL,
    is_iso        INTEGER NOT NULL -- A head has said that its id is no GS1 identifier.
) STRICT;
CREATE UNIQUE INDEX tag_by_hex ON tag (hex);

CREATE TABLE label (
    id   INTEGER PRIMARY KEY,
    text TEXT    NOT NULL
) STRICT;
CREATE UNIQUE INDEX label_by_text ON label (text);

-- Each row holds until the tag's next. A null takes the label off, and -2305843009213693951 means since for ever.
CREATE TABLE label_period (
    tag_id    INTEGER NOT NULL,
    from_at   INTEGER NOT NULL,
    label_id  INTEGER,
    variant   TEXT,
    origin    INTEGER NOT NULL,
    is_joined INTEGER NOT NULL,
    is_change INTEGER NOT NULL,
    set_at    INTEGER NOT NULL,
    set_by    INTEGER NOT NULL,
    stamp     INTEGER, -- Where it was, if it has been moved back with the clock.
    PRIMARY KEY (tag_id, from_at)
) STRICT, WITHOUT ROWID;
CREATE INDEX label_period_by_label ON label_period (label_id, tag_id) WHERE label_id IS NOT NULL;
CREATE INDEX label_period_moved ON label_period (stamp) WHERE stamp IS NOT NULL;

-- What the events about a tag call its part, from this one on. So they keep what was known at their positions.
CREATE TABLE event_label (
    tag_id   INTEGER NOT NULL,
    id       INTEGER NOT NULL,
    label_id INTEGER,
    variant  TEXT,
    PRIMARY KEY (tag_id, id)
) STRICT, WITHOUT ROWID;

-- The changes of label that the rules have made, until a label.set has made each known.
CREATE TABLE label_notice (
    cause   INTEGER NOT NULL,
    number  INTEGER NOT NULL,
    tag_id  INTEGER NOT NULL,
    from_at INTEGER NOT NULL,
    label   TEXT,
    variant TEXT,
    PRIMARY KEY (cause, number)
) STRICT, WITHOUT ROWID;

-- A part's id is that of its first visit or, while it has none, the negative position of its label.set. It has the tag
-- and the label of its last visit, which is null while no rule has looked at the tag.
CREATE TABLE part (
    id         INTEGER PRIMARY KEY,
    tag_id     INTEGER NOT NULL,
    label_id   INTEGER,
    variant    TEXT,
    status     INTEGER NOT NULL,
    route      TEXT,
    reached    TEXT,
    heading    INTEGER NOT NULL,
    faults     TEXT,
    last_visit INTEGER,
    began_at   INTEGER NOT NULL,
    ended_at   INTEGER,
    since_at   INTEGER, -- From when it may have been under way unseen, if it was first seen in the middle of a route.
    until_at   INTEGER, -- When its tag was next seen with another part, or else when it was last seen itself.
    open_at    INTEGER  -- The assignment from which a route may lead it on, while its tag has had no other part.
) STRICT;
CREATE INDEX part_by_time ON part (began_at);
CREATE INDEX part_by_label ON part (label_id, tag_id) WHERE label_id IS NOT NULL;
CREATE INDEX part_by_status ON part (status, began_at) WHERE status > 2;

-- A recall finds the parts that were under way at some time by part_by_time, unless they are in one of these.
CREATE INDEX part_open ON part (open_at) WHERE open_at IS NOT NULL;
CREATE INDEX part_long ON part (until_at) WHERE until_at - began_at > 86400000000 OR began_at - since_at >= 86400000000;

-- A result follows its visit, whatever label that is later given. With none, it is for the label on the tag.
CREATE TABLE result (
    id          INTEGER PRIMARY KEY,
    tag_id      INTEGER NOT NULL,
    label_id    INTEGER,
    visit       INTEGER,
    was_seen    INTEGER NOT NULL,
    station     TEXT    NOT NULL,
    passed      INTEGER NOT NULL,
    measured    TEXT    NOT NULL,
    at          INTEGER NOT NULL,
    reported_by TEXT    NOT NULL
) STRICT;
CREATE INDEX result_by_visit ON result (visit) WHERE visit IS NOT NULL;
CREATE INDEX result_by_time ON result (at);
CREATE INDEX result_early ON result (tag_id) WHERE visit IS NULL;

CREATE TABLE scrap (
    id          INTEGER PRIMARY KEY,
    tag_id      INTEGER NOT NULL,
    label_id    INTEGER,
    visit       INTEGER,
    reason      TEXT    NOT NULL,
    at          INTEGER NOT NULL,
    scrapped_by TEXT    NOT NULL,
    undone_by   INTEGER
) STRICT;
CREATE INDEX scrap_by_tag ON scrap (tag_id);

-- What people and stations have done to parts

-- Each event that changes a part's record, other than a result or a first label. Its type is the event's. Where it
-- moves a part from one label or container to another, those are named.
CREATE TABLE statement (
    id        INTEGER PRIMARY KEY,
    type      TEXT    NOT NULL,
    at        INTEGER NOT NULL,
    stated_by TEXT    NOT NULL,
    reason    TEXT,
    former    TEXT,
    value     TEXT
) STRICT;
CREATE INDEX statement_by_time ON statement (at, id);
CREATE INDEX statement_by_former ON statement (former) WHERE type = 'label.corrected';

-- The parts that a statement is about, from 0. Each is the part of its visit or, with none, that of its label on its
-- tag. So it follows the part when visits are grouped anew.
CREATE TABLE mention (
    statement INTEGER NOT NULL,
    number    INTEGER NOT NULL,
    tag_id    INTEGER NOT NULL,
    label_id  INTEGER,
    visit     INTEGER,
    part      INTEGER,
    PRIMARY KEY (statement, number)
) STRICT, WITHOUT ROWID;
CREATE INDEX mention_by_part ON mention (part);
CREATE INDEX mention_by_tag ON mention (tag_id);
CREATE INDEX mention_by_visit ON mention (visit) WHERE visit IS NOT NULL;
CREATE INDEX mention_by_label ON mention (label_id) WHERE visit IS NULL;

-- With neither a lot nor a station, it holds the parts that its statement mentions.
CREATE TABLE quarantine (
    id       INTEGER PRIMARY KEY,
    lot      TEXT,
    station  TEXT,
    from_at  INTEGER,
    to_at    INTEGER,
    released INTEGER -- The statement that has released all of it.
) STRICT;
CREATE INDEX quarantine_by_lot ON quarantine (lot) WHERE lot IS NOT NULL AND released IS NULL;
CREATE INDEX quarantine_by_range ON quarantine (to_at, from_at) WHERE station IS NOT NULL AND released IS NULL;

-- It releases the parts that its statement mentions, or else all.
CREATE TABLE quarantine_release (
    id         INTEGER PRIMARY KEY,
    quarantine INTEGER NOT NULL
) STRICT;
CREATE INDEX quarantine_release_by_quarantine ON quarantine_release (quarantine);

-- What has gone into the container that is mention 0 of the packing: a lot, or else the mention with this number.
CREATE TABLE content (
    packing  INTEGER NOT NULL,
    number   INTEGER NOT NULL,
    lot      TEXT,
    unpacked INTEGER, -- The statement that has taken it out.
    PRIMARY KEY (packing, number)
) STRICT, WITHOUT ROWID;
CREATE INDEX content_by_lot ON content (lot) WHERE lot IS NOT NULL;
CREATE INDEX content_by_unpacking ON content (unpacked) WHERE unpacked IS NOT NULL;

-- The packings that a station has made, with the container's first visit there. The problems are a bit each.
CREATE TABLE station_packing (
    id       INTEGER PRIMARY KEY,
    visit    INTEGER NOT NULL,
    found    INTEGER NOT NULL,
    expected INTEGER,
    problems INTEGER NOT NULL
) STRICT;

-- The visits of containers that have left a station that packs, until a part.packed has said what is in them.
CREATE TABLE packing_due (
    visit INTEGER PRIMARY KEY
) STRICT;

CREATE TABLE acceptance (
    id             INTEGER PRIMARY KEY,
    visit          INTEGER NOT NULL,
    route          TEXT    NOT NULL,
    kind           INTEGER NOT NULL,
    stations       TEXT    NOT NULL,
    covers_failure INTEGER NOT NULL
) STRICT;
CREATE INDEX acceptance_by_visit ON acceptance (visit);

-- The permit that counts for a visit: its last or, of several in a row that allow it, the first.
CREATE TABLE permit (
    visit    INTEGER PRIMARY KEY,
    allowed  INTEGER NOT NULL,
    at       INTEGER NOT NULL,
    position INTEGER NOT NULL
) STRICT;

-- The latest permit that was asked for in each block of Modbus registers. It has a visit only if it was given.
CREATE TABLE block_permit (
    register INTEGER PRIMARY KEY,
    position INTEGER NOT NULL,
    visit    INTEGER
) STRICT;

-- The first event about a part with each Idempotency-Key.
CREATE TABLE keyed_event (
    key      TEXT    NOT NULL PRIMARY KEY,
    position INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- The names that Formerly has joined to a station.
CREATE TABLE former_name (
    former  TEXT NOT NULL PRIMARY KEY,
    station TEXT NOT NULL
) STRICT, WITHOUT ROWID;

-- A visit repeats the label that its tag had when it arrived, since looking that up would cost a read for each row.
CREATE TABLE visit (
    id              INTEGER PRIMARY KEY,
    assignment      INTEGER NOT NULL,
    tag_id          INTEGER NOT NULL,
    arrived_at      INTEGER NOT NULL,
    arrived_after   INTEGER,
    departed_at     INTEGER,
    departed_before INTEGER,
    dwell           INTEGER,
    unobserved      INTEGER NOT NULL,
    span_class      INTEGER NOT NULL,
    rssi            INTEGER,
    data            TEXT,
    fields          TEXT,
    label_id        INTEGER,
    part_offset     INTEGER NOT NULL, -- Its id less that of its part, which takes fewer bytes than that id.
    is_stray        INTEGER NOT NULL,
    dropouts        INTEGER           -- Null for none.
) STRICT;
CREATE INDEX visit_by_tag ON visit (tag_id, arrived_at);
CREATE INDEX visit_by_assignment ON visit (assignment, arrived_at);
CREATE INDEX visit_by_time ON visit (arrived_at);
CREATE INDEX visit_open ON visit (tag_id) WHERE departed_at IS NULL;

-- Finds what was there at an instant, however long ago it came. Within a class of similar lengths, such a visit began
-- at most that length earlier. Class 0, the short visits, is served by visit_by_time and costs nothing here.
CREATE INDEX visit_by_span ON visit (span_class, coalesce(arrived_after, arrived_at)) WHERE span_class > 0;

-- The alerts that may yet be raised: for each route with a limit, the parts that stand or travel, and those that were
-- late. A row goes when the part has kept the limit, or its alert is in the journal. Its times are on today's clock.
CREATE TABLE wait (
    tag_id     INTEGER NOT NULL,
    visit      INTEGER NOT NULL,
    kind       INTEGER NOT NULL,
    route      TEXT    NOT NULL,
    time_limit INTEGER NOT NULL,
    due        INTEGER, -- Null while another channel still has the part.
    ended_at   INTEGER,
    PRIMARY KEY (tag_id, visit, kind, route)
) STRICT, WITHOUT ROWID;
CREATE INDEX wait_by_due ON wait (due) WHERE due IS NOT NULL;

DROP INDEX alert_by_tag;
DROP INDEX alert_open;
ALTER TABLE alert DROP COLUMN tag;
ALTER TABLE alert ADD COLUMN tag_id INTEGER NOT NULL DEFAULT 0;
CREATE INDEX alert_by_tag ON alert (tag_id, at);
CREATE INDEX alert_open ON alert (tag_id) WHERE ended_at IS NULL;

-- An event keeps the names that it gave, so those are kept here once a station has been renamed.
DROP INDEX deviation_by_tag;
ALTER TABLE deviation DROP COLUMN tag;
ALTER TABLE deviation ADD COLUMN tag_id INTEGER NOT NULL DEFAULT 0;
ALTER TABLE deviation ADD COLUMN raised_station TEXT;
ALTER TABLE deviation ADD COLUMN raised_stations TEXT;
CREATE INDEX deviation_by_tag ON deviation (tag_id, at) WHERE revised_by IS NULL;

-- The clocks that stamped the events. All of this stays empty for what release 1.0 wrote, until an era is noted.

-- A stretch in which nobody set a node's clock. The columns from last_at on are judged anew with each later era:
-- shift_least and shift_most hold all its shifts and zero, and are null if nothing speaks against its stamps.
CREATE TABLE era (
    id          INTEGER PRIMARY KEY,
    node        TEXT    NOT NULL,
    run         INTEGER NOT NULL,
    at          INTEGER NOT NULL,
    span        INTEGER NOT NULL,
    host_lead   INTEGER NOT NULL,
    uptime      INTEGER NOT NULL,
    last_at     INTEGER,
    shift_least INTEGER,
    shift_most  INTEGER,
    placement   INTEGER NOT NULL DEFAULT 0,
    pause       INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX era_by_node ON era (node, id);

-- The true time of what an era stamped is the stamp plus something within one of these.
CREATE TABLE era_shift (
    era         INTEGER NOT NULL,
    shift_least INTEGER NOT NULL,
    shift_most  INTEGER NOT NULL,
    PRIMARY KEY (era, shift_least)
) STRICT, WITHOUT ROWID;

-- From this position on, that era stamps an assignment's events. The step is how far its stamps jumped meanwhile.
CREATE TABLE assignment_era (
    assignment INTEGER NOT NULL,
    id         INTEGER NOT NULL,
    era        INTEGER NOT NULL,
    at         INTEGER NOT NULL,
    step       INTEGER NOT NULL,
    PRIMARY KEY (assignment, id)
) STRICT, WITHOUT ROWID;
CREATE INDEX assignment_era_by_era ON assignment_era (era);

-- The visits that reach beyond one era, or may. Where any of those is in doubt, a row has the true times between which
-- the tag may have been there, and those between which it surely was.
CREATE TABLE visit_bounds (
    visit      INTEGER PRIMARY KEY,
    assignment INTEGER NOT NULL,
    ended_in   INTEGER, -- The id in assignment_era.
    earliest   INTEGER,
    latest     INTEGER,
    seen_from  INTEGER,
    seen_until INTEGER
) STRICT;
CREATE INDEX visit_bounds_by_assignment ON visit_bounds (assignment);
CREATE INDEX visit_bounds_by_time ON visit_bounds (latest) WHERE latest IS NOT NULL;

-- Gaps have changed from this time on. The verdicts follow with the next event that is published.
CREATE TABLE changed_sight (
    since INTEGER PRIMARY KEY
) STRICT;

-- What a clock stamped before it was set back is moved out of the way of what it stamps next. These columns keep the
-- way back. A gap with a negative id is a clock-step: it belongs to no event, and fills in what the others leave out.
ALTER TABLE gap ADD COLUMN from_stamp INTEGER;
ALTER TABLE gap ADD COLUMN to_stamp INTEGER;
ALTER TABLE gap ADD COLUMN ended_in INTEGER;
ALTER TABLE assignment ADD COLUMN start_moved_by INTEGER NOT NULL DEFAULT 0;
ALTER TABLE assignment ADD COLUMN end_moved_by INTEGER NOT NULL DEFAULT 0;
ALTER TABLE line ADD COLUMN stamp INTEGER;

-- The line's shifts and their time zone, as JSON. Null if it has none.
ALTER TABLE line ADD COLUMN shifts TEXT;

-- Imported history. It has tables of its own, so that no rule, and no query about the present, can come upon it.

-- Its id is the position of its beginning. The states are those of ImportState, and only in 1 do its visits count.
CREATE TABLE import (
    id           INTEGER PRIMARY KEY,
    source       TEXT    NOT NULL,
    source_key   TEXT    NOT NULL,
    state        INTEGER NOT NULL,
    visits       INTEGER NOT NULL,
    stored       INTEGER NOT NULL,
    published    INTEGER NOT NULL DEFAULT 0,
    at           INTEGER NOT NULL, -- Of its latest step, until it is whole.
    changed_by   INTEGER NOT NULL, -- The position of its latest step, or of its withdrawal.
    imported_by  TEXT    NOT NULL,
    withdrawn_at INTEGER,
    withdrawn_by TEXT,
    reason       TEXT
) STRICT;

-- The pages whose rows are in imported_visit, where their ids follow the page's own.
CREATE TABLE import_page (
    id           INTEGER PRIMARY KEY,
    import       INTEGER NOT NULL,
    visits       INTEGER NOT NULL,
    is_published INTEGER NOT NULL DEFAULT 0
) STRICT;

-- One station of one import. No visit there is longer than 'longest', which bounds the search for an instant.
CREATE TABLE import_place (
    id       INTEGER PRIMARY KEY,
    import   INTEGER NOT NULL,
    given    TEXT    NOT NULL, -- The name in the journal, where 'station' is today's.
    station  TEXT    NOT NULL,
    visits   INTEGER NOT NULL,
    first_at INTEGER NOT NULL,
    last_at  INTEGER NOT NULL,
    longest  INTEGER NOT NULL
) STRICT;

CREATE TABLE imported_visit (
    id          INTEGER PRIMARY KEY,
    place       INTEGER NOT NULL,
    tag         TEXT    NOT NULL,
    label       TEXT,
    arrived_at  INTEGER NOT NULL,
    departed_at INTEGER NOT NULL
) STRICT;
CREATE INDEX imported_by_time ON imported_visit (arrived_at);
CREATE INDEX imported_by_place ON imported_visit (place, arrived_at);
CREATE INDEX imported_by_tag ON imported_visit (tag, arrived_at);
CREATE INDEX imported_by_label ON imported_visit (label, arrived_at) WHERE label IS NOT NULL;

-- The views, which docs/sql.md describes. They gain columns only at their ends.

CREATE VIEW visits AS
SELECT
    visit.id AS visit_id,
    tag.hex AS tag,
    label.text AS label,
    station,
    reader,
    channel,
    strftime('%Y-%m-%dT%H:%M:%fZ', arrived_at / 1000 / 1000.0, 'unixepoch') AS arrived_at,
    CASE WHEN arrived_after IS NULL THEN 'seen' ELSE 'inferred' END AS arrival,
    strftime('%Y-%m-%dT%H:%M:%fZ', arrived_after / 1000 / 1000.0, 'unixepoch') AS arrived_after,
    strftime('%Y-%m-%dT%H:%M:%fZ', departed_at / 1000 / 1000.0, 'unixepoch') AS departed_at,
    CASE WHEN departed_at IS NULL THEN NULL WHEN departed_before IS NULL THEN 'seen' ELSE 'inferred' END AS departure,
    strftime('%Y-%m-%dT%H:%M:%fZ', departed_before / 1000 / 1000.0, 'unixepoch') AS departed_before,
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
UNION ALL
SELECT
    imported_visit.id, tag, label, station, source, 0,
    strftime('%Y-%m-%dT%H:%M:%fZ', arrived_at / 1000 / 1000.0, 'unixepoch'), 'seen', NULL,
    strftime('%Y-%m-%dT%H:%M:%fZ', departed_at / 1000 / 1000.0, 'unixepoch'), 'seen', NULL,
    (departed_at - arrived_at + 500) / 1000, 0, true, NULL, NULL,
    arrived_at, departed_at, arrived_at, departed_at, NULL, NULL, false, true, 0
FROM imported_visit
    JOIN import_place ON import_place.id = place
    JOIN import ON import.id = import_place.import
WHERE state = 1;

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
        WHEN 4 THEN 'disabled' WHEN 5 THEN 'overflow' WHEN 6 THEN 'stopped' WHEN 7 THEN 'overloaded'
        WHEN 8 THEN 'clock-step' WHEN 9 THEN 'command'
    END AS reason,
    detail,
    from_at AS from_us,
    to_at AS to_us
FROM gap JOIN assignment ON assignment.id = gap.assignment;

CREATE VIEW deviations AS
SELECT
    visit_id || '.' || kind || '.' || route AS deviation_id,
    kind,
    tag.hex AS tag,
    label.text AS label,
    route,
    station,
    strftime('%Y-%m-%dT%H:%M:%fZ', at / 1000 / 1000.0, 'unixepoch') AS at,
    stations,
    visit_id,
    at AS at_us,
    visit.id - part_offset AS part_id,
    EXISTS (
        SELECT 1 FROM acceptance AS own WHERE own.visit = named.visit_id AND own.route = named.route
        AND (own.kind = kind_number OR (own.kind IN (0, 1, 4, 12) AND kind_number IN (0, 1, 4, 12)))
        AND NOT EXISTS (
            SELECT 1 FROM json_each(named.stations) WHERE value NOT IN (SELECT value FROM json_each(own.stations)))) AS accepted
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

CREATE VIEW alerts AS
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
    strftime('%Y-%m-%dT%H:%M:%fZ', since / 1000 / 1000.0, 'unixepoch') AS since,
    (time_limit + 500) / 1000 AS limit_ms,
    strftime('%Y-%m-%dT%H:%M:%fZ', at / 1000 / 1000.0, 'unixepoch') AS at,
    strftime('%Y-%m-%dT%H:%M:%fZ', ended_at / 1000 / 1000.0, 'unixepoch') AS ended_at,
    blind_stations <> '[]' AS uncertain,
    blind_stations,
    next,
    at AS at_us,
    ended_at AS ended_us
FROM alert JOIN tag ON tag.id = alert.tag_id;

CREATE VIEW labels AS
SELECT
    tag,
    label,
    strftime('%Y-%m-%dT%H:%M:%fZ', from_us / 1000 / 1000.0, 'unixepoch') AS from_at,
    strftime('%Y-%m-%dT%H:%M:%fZ', to_us / 1000 / 1000.0, 'unixepoch') AS to_at,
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
    strftime('%Y-%m-%dT%H:%M:%fZ', coalesce(departed_at, arrived_at) / 1000 / 1000.0, 'unixepoch') AS last_seen_at,
    strftime('%Y-%m-%dT%H:%M:%fZ', began_at / 1000 / 1000.0, 'unixepoch') AS began_at,
    strftime('%Y-%m-%dT%H:%M:%fZ', ended_at / 1000 / 1000.0, 'unixepoch') AS ended_at,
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
    strftime('%Y-%m-%dT%H:%M:%fZ', at / 1000 / 1000.0, 'unixepoch') AS at,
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
    strftime('%Y-%m-%dT%H:%M:%fZ', packed.at / 1000 / 1000.0, 'unixepoch') AS packed_at,
    packed.stated_by AS packed_by,
    strftime('%Y-%m-%dT%H:%M:%fZ', taken.at / 1000 / 1000.0, 'unixepoch') AS unpacked_at,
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
    strftime('%Y-%m-%dT%H:%M:%fZ', opened.at / 1000 / 1000.0, 'unixepoch') AS opened_at,
    opened.stated_by AS opened_by,
    lot,
    station,
    strftime('%Y-%m-%dT%H:%M:%fZ', from_at / 1000 / 1000.0, 'unixepoch') AS from_at,
    strftime('%Y-%m-%dT%H:%M:%fZ', to_at / 1000 / 1000.0, 'unixepoch') AS to_at,
    strftime('%Y-%m-%dT%H:%M:%fZ', ended.at / 1000 / 1000.0, 'unixepoch') AS released_at,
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
    strftime('%Y-%m-%dT%H:%M:%fZ', at / 1000 / 1000.0, 'unixepoch') AS at,
    stated_by AS changed_by,
    reason,
    CASE WHEN number > 0 OR type NOT IN ('part.packed', 'part.unpacked') THEN former END AS value_before,
    CASE WHEN number > 0 OR type NOT IN ('part.packed', 'part.unpacked') THEN value END AS value_after,
    at AS at_us
FROM statement JOIN mention ON mention.statement = statement.id;
