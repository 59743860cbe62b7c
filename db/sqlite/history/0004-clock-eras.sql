-- What is known of the clocks that stamped the events. All of this stays empty for what release 1.0 wrote, until the
-- first note of an era; so a history of that release is already what a rebuild would give.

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

-- From this position on, that era stamps a post's events. The step is how far its stamps jumped while it was served.
CREATE TABLE post_era (
    post INTEGER NOT NULL,
    id   INTEGER NOT NULL,
    era  INTEGER NOT NULL,
    at   INTEGER NOT NULL,
    step INTEGER NOT NULL,
    PRIMARY KEY (post, id)
) STRICT, WITHOUT ROWID;
CREATE INDEX post_era_by_era ON post_era (era);

-- The visits that reach beyond one era, or may. Where any of those is in doubt, a row has the true times between which
-- the tag may have been there, and those between which it surely was.
CREATE TABLE visit_bounds (
    visit      INTEGER PRIMARY KEY,
    post       INTEGER NOT NULL,
    ended_in   INTEGER, -- The id in post_era.
    earliest   INTEGER,
    latest     INTEGER,
    seen_from  INTEGER,
    seen_until INTEGER
) STRICT;
CREATE INDEX visit_bounds_by_post ON visit_bounds (post);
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
ALTER TABLE post ADD COLUMN start_moved_by INTEGER NOT NULL DEFAULT 0;
ALTER TABLE post ADD COLUMN end_moved_by INTEGER NOT NULL DEFAULT 0;
ALTER TABLE line ADD COLUMN stamp INTEGER;
ALTER TABLE label ADD COLUMN stamp INTEGER;
CREATE INDEX label_moved ON label (stamp) WHERE stamp IS NOT NULL;

DROP VIEW visits;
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
    departed_at AS departed_us,
    coalesce(
        (SELECT earliest FROM visit_bounds WHERE visit_bounds.visit = visit.id),
        coalesce(arrived_after, arrived_at) + coalesce((
            SELECT shift_least FROM post_era JOIN era ON era.id = post_era.era
            WHERE post_era.post = visit.post AND post_era.id < visit.id ORDER BY post_era.id DESC LIMIT 1), 0)
    ) AS earliest_us,
    CASE WHEN departed_at IS NOT NULL THEN coalesce(
        (SELECT latest FROM visit_bounds WHERE visit_bounds.visit = visit.id),
        coalesce(departed_before, departed_at) + coalesce((
            SELECT shift_most FROM post_era JOIN era ON era.id = post_era.era
            WHERE post_era.post = visit.post AND post_era.id < visit.id ORDER BY post_era.id DESC LIMIT 1), 0)
    ) END AS latest_us
FROM visit JOIN post ON post.id = visit.post;
