-- What cannot be derived from the journal, and changes too often to be written to it.

-- All that a run observed before its watermark is durable. Times are microseconds since 1970, in UTC.
CREATE TABLE runs (
    number    INTEGER PRIMARY KEY,
    id        INTEGER NOT NULL UNIQUE,
    watermark INTEGER NOT NULL
);
