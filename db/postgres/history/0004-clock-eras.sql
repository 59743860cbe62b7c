-- The tables of db/sqlite/history/0004-clock-eras.sql, where each is explained.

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
    era         bigint NOT NULL,
    shift_least bigint NOT NULL,
    shift_most  bigint NOT NULL,
    PRIMARY KEY (era, shift_least)
);

CREATE TABLE post_era (
    post bigint NOT NULL,
    id   bigint NOT NULL,
    era  bigint NOT NULL,
    at   bigint NOT NULL,
    step bigint NOT NULL,
    PRIMARY KEY (post, id)
);
CREATE INDEX post_era_by_era ON post_era (era);

CREATE TABLE visit_bounds (
    visit      bigint PRIMARY KEY,
    post       bigint NOT NULL,
    ended_in   bigint,
    earliest   bigint,
    latest     bigint,
    seen_from  bigint,
    seen_until bigint
);
CREATE INDEX visit_bounds_by_post ON visit_bounds (post);
CREATE INDEX visit_bounds_by_time ON visit_bounds (latest) WHERE latest IS NOT NULL;

CREATE TABLE changed_sight (
    since bigint PRIMARY KEY
);

ALTER TABLE gap ADD COLUMN from_stamp bigint, ADD COLUMN to_stamp bigint, ADD COLUMN ended_in bigint;
ALTER TABLE post
    ADD COLUMN start_moved_by bigint NOT NULL DEFAULT 0, ADD COLUMN end_moved_by bigint NOT NULL DEFAULT 0;
ALTER TABLE line ADD COLUMN stamp bigint;
ALTER TABLE label ADD COLUMN stamp bigint;
CREATE INDEX label_moved ON label (stamp) WHERE stamp IS NOT NULL;

CREATE OR REPLACE VIEW visits AS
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
FROM visit JOIN post ON post.id = visit.post
WHERE visit.post <> 0; -- For visit_by_time.
