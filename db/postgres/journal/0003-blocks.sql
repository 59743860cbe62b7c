-- Old records, sealed: blocks.proto describes the content. Each block begins at the ordering after the last of the one
-- before, and its digest is the SHA-256 of that one's digest followed by its own content.
CREATE TABLE journal_block (
    last_ordering  bigint PRIMARY KEY,
    first_ordering bigint NOT NULL,
    records        bigint NOT NULL,
    from_at        bigint NOT NULL, -- When its first record was written, and until_at its last.
    until_at       bigint NOT NULL,
    journal_end    bigint NOT NULL, -- The journal's last ordering when it was sealed. Its journal.sealed comes later.
    previous       bytea  NOT NULL,
    digest         bytea  NOT NULL,
    content        bytea  NOT NULL
);

-- It is compressed already.
ALTER TABLE journal_block ALTER content SET STORAGE EXTERNAL;

-- Refuses a second sealer of the same records.
CREATE UNIQUE INDEX journal_block_by_start ON journal_block (first_ordering);

-- What each writer's sealed records add up to, in the form of its snapshots. The last of those records also stays in
-- the table journal, and so does any with an arrival that no sealed departure has followed.
CREATE TABLE sealed_writer (
    persistence_id  text COLLATE "C" PRIMARY KEY,
    sequence_number bigint           NOT NULL,
    manifest        text             NOT NULL,
    snapshot        bytea            NOT NULL
);
