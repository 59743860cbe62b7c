-- The history is derived from the journal, and can be rebuilt from it at any time. These tables are internal.
-- Times are microseconds since 1970 in UTC, spans are microseconds, and ids are positions of events.

-- One row: which journal this was built from, and how far. It is committed together with what it accounts for.
CREATE TABLE projection (
    journal  TEXT    NOT NULL,
    ordering INTEGER NOT NULL
) STRICT;

-- Each line.configured. Its stations and routes are read from the journal, at this position.
CREATE TABLE line (
    id             INTEGER PRIMARY KEY,
    at             INTEGER NOT NULL,
    name           TEXT    NOT NULL,
    changes_routes INTEGER NOT NULL
) STRICT;

-- Where the clock stepped. Across a step back, the journal gives the order and times do not.
CREATE TABLE step (
    id   INTEGER PRIMARY KEY,
    at   INTEGER NOT NULL,
    span INTEGER NOT NULL
) STRICT;

-- A channel, for as long as it serves one station. Its id is a small number, since every visit repeats it.
CREATE TABLE post (
    id          INTEGER PRIMARY KEY,
    reader      TEXT    NOT NULL,
    reader_key  TEXT    NOT NULL,
    channel     INTEGER NOT NULL,
    station     TEXT,
    added_at    INTEGER NOT NULL,
    first_up_at INTEGER,
    removed_at  INTEGER
) STRICT;
CREATE INDEX post_by_station ON post (station);
CREATE INDEX post_by_reader ON post (reader_key);

CREATE TABLE gap (
    id      INTEGER PRIMARY KEY,
    post    INTEGER NOT NULL,
    from_at INTEGER NOT NULL,
    to_at   INTEGER,
    reason  INTEGER NOT NULL,
    detail  TEXT    NOT NULL
) STRICT;
CREATE INDEX gap_by_post ON gap (post, from_at);
CREATE INDEX gap_by_time ON gap (from_at);
CREATE INDEX gap_open ON gap (post) WHERE to_at IS NULL;

-- The first command with each Idempotency-Key: the positions of its command.started and its command.ended.
CREATE TABLE keyed_command (
    key     TEXT    NOT NULL PRIMARY KEY,
    command TEXT    NOT NULL UNIQUE,
    started INTEGER NOT NULL,
    ended   INTEGER
) STRICT;

-- A visit repeats the label that its tag had when it arrived, since looking that up would cost a read for each row.
CREATE TABLE visit (
    id              INTEGER PRIMARY KEY,
    post            INTEGER NOT NULL,
    tag             TEXT    NOT NULL,
    arrived_at      INTEGER NOT NULL,
    arrived_after   INTEGER,
    departed_at     INTEGER,
    departed_before INTEGER,
    dwell           INTEGER,
    unobserved      INTEGER NOT NULL,
    span_class      INTEGER NOT NULL,
    rssi            INTEGER,
    data            TEXT,
    label           TEXT
) STRICT;
CREATE INDEX visit_by_tag ON visit (tag, arrived_at);
CREATE INDEX visit_by_post ON visit (post, arrived_at);
CREATE INDEX visit_by_time ON visit (arrived_at);
CREATE INDEX visit_open ON visit (tag) WHERE departed_at IS NULL;

-- Finds what was there at an instant, however long ago it came. Within a class of similar lengths, such a visit began
-- at most that length earlier. Class 0, the short visits, is served by visit_by_time and costs nothing here.
CREATE INDEX visit_by_span ON visit (span_class, coalesce(arrived_after, arrived_at)) WHERE span_class > 0;

-- Each row holds until the tag's next. A null takes the label off, and -2305843009213693951 means since for ever.
CREATE TABLE label (
    tag     TEXT    NOT NULL,
    from_at INTEGER NOT NULL,
    label   TEXT,
    PRIMARY KEY (tag, from_at)
) STRICT, WITHOUT ROWID;
CREATE INDEX label_by_text ON label (label, from_at);

-- Every verdict there has been, with the positions of the events that raised and revised it. So what an event said
-- never changes, and the current verdicts are those that have not been revised.
CREATE TABLE deviation (
    id         INTEGER PRIMARY KEY,
    visit      INTEGER NOT NULL,
    route      TEXT    NOT NULL,
    kind       INTEGER NOT NULL,
    tag        TEXT    NOT NULL,
    station    TEXT    NOT NULL,
    at         INTEGER NOT NULL,
    stations   TEXT    NOT NULL,
    raised_by  INTEGER NOT NULL,
    revised_by INTEGER
) STRICT;
CREATE INDEX deviation_by_visit ON deviation (visit) WHERE revised_by IS NULL;
CREATE INDEX deviation_by_time ON deviation (at) WHERE revised_by IS NULL;
CREATE INDEX deviation_by_tag ON deviation (tag, at) WHERE revised_by IS NULL;
CREATE INDEX deviation_by_raising ON deviation (raised_by);
CREATE INDEX deviation_by_revising ON deviation (revised_by) WHERE revised_by IS NOT NULL;

-- The alerts that may yet be raised: for each route with a limit, the parts that stand or travel, and those that were
-- late. A row goes when the part has kept the limit, or its alert is in the journal. Its times are on today's clock.
CREATE TABLE wait (
    tag        TEXT    NOT NULL,
    visit      INTEGER NOT NULL,
    kind       INTEGER NOT NULL,
    route      TEXT    NOT NULL,
    time_limit INTEGER NOT NULL,
    due        INTEGER, -- Null while another channel still has the part.
    ended_at   INTEGER,
    PRIMARY KEY (tag, visit, kind, route)
) STRICT, WITHOUT ROWID;
CREATE INDEX wait_by_due ON wait (due) WHERE due IS NOT NULL;

-- Each tag.overdue and tag.missing, and when its part moved on.
CREATE TABLE alert (
    id             INTEGER PRIMARY KEY,
    kind           INTEGER NOT NULL,
    at             INTEGER NOT NULL,
    tag            TEXT    NOT NULL,
    route          TEXT    NOT NULL,
    station        TEXT    NOT NULL,
    reader         TEXT    NOT NULL,
    channel        INTEGER NOT NULL,
    visit          INTEGER NOT NULL,
    since          INTEGER NOT NULL,
    time_limit     INTEGER NOT NULL,
    blind_stations TEXT    NOT NULL,
    next           TEXT    NOT NULL,
    ended_at       INTEGER
) STRICT;
CREATE INDEX alert_by_visit ON alert (visit);
CREATE INDEX alert_by_time ON alert (at);
CREATE INDEX alert_by_tag ON alert (tag, at);
CREATE INDEX alert_open ON alert (tag) WHERE ended_at IS NULL;
