-- The history is derived from the journal, and can be rebuilt from it at any time. These tables are internal.
-- Times are microseconds since 1970 in UTC, spans are microseconds, and ids are positions of events.

-- One row: which journal this was built from, and how far. It is committed together with what it accounts for.
CREATE TABLE projection (
    journal  TEXT    NOT NULL,
    ordering INTEGER NOT NULL
) STRICT;

-- Each line.configured. Its stations and routes are read from the journal, at this position.
CREATE TABLE line (
    id   INTEGER PRIMARY KEY,
    at   INTEGER NOT NULL,
    name TEXT    NOT NULL
) STRICT;

CREATE TABLE clock_step (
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
    data            TEXT
) STRICT;
CREATE INDEX visit_by_tag ON visit (tag, arrived_at);
CREATE INDEX visit_by_post ON visit (post, arrived_at);
CREATE INDEX visit_by_time ON visit (arrived_at);
CREATE INDEX visit_open ON visit (tag) WHERE departed_at IS NULL;

-- Finds what was there at an instant, however long ago it came. Within a class of similar lengths, such a visit began
-- at most that length earlier. Class 0, the short visits, is served by visit_by_time and costs nothing here.
CREATE INDEX visit_by_span ON visit (span_class, coalesce(arrived_after, arrived_at)) WHERE span_class > 0;
