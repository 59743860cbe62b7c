-- The history is derived from the journal, and can be rebuilt from it at any time. These tables are internal.
-- They are those of db/sqlite/history, where each is explained. Text is sorted by its bytes, as it is there, and an
-- index that gives an order ends with the id, which SQLite adds by itself.

CREATE TABLE projection (
    journal  text COLLATE "C" NOT NULL,
    ordering bigint           NOT NULL
);

CREATE TABLE line (
    id             bigint           PRIMARY KEY,
    at             bigint           NOT NULL,
    name           text COLLATE "C" NOT NULL,
    changes_routes bigint           NOT NULL
);

CREATE TABLE step (
    id   bigint           PRIMARY KEY,
    at   bigint           NOT NULL,
    span bigint           NOT NULL
);

CREATE TABLE post (
    id          bigint           PRIMARY KEY,
    reader      text COLLATE "C" NOT NULL,
    reader_key  text COLLATE "C" NOT NULL,
    channel     bigint           NOT NULL,
    station     text COLLATE "C",
    added_at    bigint           NOT NULL,
    first_up_at bigint,
    removed_at  bigint
);
CREATE INDEX post_by_station ON post (station);
CREATE INDEX post_by_reader ON post (reader_key);

CREATE TABLE gap (
    id      bigint           PRIMARY KEY,
    post    bigint           NOT NULL,
    from_at bigint           NOT NULL,
    to_at   bigint,
    reason  bigint           NOT NULL,
    detail  text COLLATE "C" NOT NULL
);
CREATE INDEX gap_by_post ON gap (post, from_at, id);
CREATE INDEX gap_by_time ON gap (from_at, id);
CREATE INDEX gap_open ON gap (post) WHERE to_at IS NULL;

CREATE TABLE keyed_command (
    key     text COLLATE "C" NOT NULL PRIMARY KEY,
    command text COLLATE "C" NOT NULL UNIQUE,
    started bigint           NOT NULL,
    ended   bigint
);

CREATE TABLE visit (
    id              bigint           PRIMARY KEY,
    post            bigint           NOT NULL,
    tag             text COLLATE "C" NOT NULL,
    arrived_at      bigint           NOT NULL,
    arrived_after   bigint,
    departed_at     bigint,
    departed_before bigint,
    dwell           bigint,
    unobserved      bigint           NOT NULL,
    span_class      bigint           NOT NULL,
    rssi            bigint,
    data            text COLLATE "C",
    label           text COLLATE "C"
);
CREATE INDEX visit_by_tag ON visit (tag, arrived_at, id);
CREATE INDEX visit_by_post ON visit (post, arrived_at, id);
CREATE INDEX visit_open ON visit (tag) WHERE departed_at IS NULL;

-- The condition is always true, and only a query that repeats it may use the index. Otherwise the planner would look
-- for a tag's or a post's latest visits here, and read the whole history for one that has none.
CREATE INDEX visit_by_time ON visit (arrived_at, id) WHERE post <> 0;

-- Each departure leaves a dead entry in visit_open.
ALTER TABLE visit SET (autovacuum_vacuum_scale_factor = 0.01, autovacuum_vacuum_threshold = 10000);

CREATE INDEX visit_by_span ON visit (span_class, coalesce(arrived_after, arrived_at)) WHERE span_class > 0;

CREATE TABLE label (
    tag     text COLLATE "C" NOT NULL,
    from_at bigint           NOT NULL,
    label   text COLLATE "C",
    PRIMARY KEY (tag, from_at)
);
CREATE INDEX label_by_text ON label (label, from_at);

CREATE TABLE deviation (
    id         bigint           PRIMARY KEY,
    visit      bigint           NOT NULL,
    route      text COLLATE "C" NOT NULL,
    kind       bigint           NOT NULL,
    tag        text COLLATE "C" NOT NULL,
    station    text COLLATE "C" NOT NULL,
    at         bigint           NOT NULL,
    stations   text COLLATE "C" NOT NULL,
    raised_by  bigint           NOT NULL,
    revised_by bigint
);
CREATE INDEX deviation_by_visit ON deviation (visit) WHERE revised_by IS NULL;
CREATE INDEX deviation_by_time ON deviation (at, id) WHERE revised_by IS NULL;
CREATE INDEX deviation_by_tag ON deviation (tag, at, id) WHERE revised_by IS NULL;
CREATE INDEX deviation_by_raising ON deviation (raised_by);
CREATE INDEX deviation_by_revising ON deviation (revised_by) WHERE revised_by IS NOT NULL;

CREATE TABLE wait (
    tag        text COLLATE "C" NOT NULL,
    visit      bigint           NOT NULL,
    kind       bigint           NOT NULL,
    route      text COLLATE "C" NOT NULL,
    time_limit bigint           NOT NULL,
    due        bigint,
    ended_at   bigint,
    PRIMARY KEY (tag, visit, kind, route)
);
CREATE INDEX wait_by_due ON wait (due) WHERE due IS NOT NULL;

CREATE TABLE alert (
    id             bigint           PRIMARY KEY,
    kind           bigint           NOT NULL,
    at             bigint           NOT NULL,
    tag            text COLLATE "C" NOT NULL,
    route          text COLLATE "C" NOT NULL,
    station        text COLLATE "C" NOT NULL,
    reader         text COLLATE "C" NOT NULL,
    channel        bigint           NOT NULL,
    visit          bigint           NOT NULL,
    since          bigint           NOT NULL,
    time_limit     bigint           NOT NULL,
    blind_stations text COLLATE "C" NOT NULL,
    next           text COLLATE "C" NOT NULL,
    ended_at       bigint
);
CREATE INDEX alert_by_visit ON alert (visit);
CREATE INDEX alert_by_time ON alert (at, id);
CREATE INDEX alert_by_tag ON alert (tag, at, id);
CREATE INDEX alert_open ON alert (tag) WHERE ended_at IS NULL;
