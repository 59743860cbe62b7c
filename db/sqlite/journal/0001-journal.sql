-- The journal is the only truth. Akka.Persistence.Sql writes these two tables; journal.proto describes the messages.

-- AUTOINCREMENT, since an ordering is part of every position and may never be used twice.
CREATE TABLE journal (
    ordering        INTEGER PRIMARY KEY AUTOINCREMENT,
    deleted         INTEGER NOT NULL,
    persistence_id  TEXT    NOT NULL,
    sequence_number INTEGER NOT NULL,
    created         INTEGER NOT NULL,
    message         BLOB    NOT NULL,
    manifest        TEXT,
    identifier      INTEGER
);

-- Refuses a second writer of one channel, and turns a departure's reference to its arrival into a position.
CREATE UNIQUE INDEX journal_by_writer ON journal (persistence_id, sequence_number);

CREATE TABLE snapshot (
    persistence_id  TEXT    NOT NULL,
    sequence_number INTEGER NOT NULL,
    created         INTEGER NOT NULL,
    snapshot        BLOB,
    manifest        TEXT,
    serializer_id   INTEGER,
    PRIMARY KEY (persistence_id, sequence_number)
);

-- A history names the journal that it was built from, so that it is never continued from another.
CREATE TABLE journal_identity (id TEXT NOT NULL);
INSERT INTO journal_identity VALUES (lower(hex(randomblob(16))));
