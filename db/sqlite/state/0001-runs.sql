-- What cannot be derived from the journal, and changes too often to be written to it.

-- All that a run observed before its watermark is durable. Times are microseconds since 1970, in UTC.
CREATE TABLE runs (
    number    INTEGER PRIMARY KEY,
    id        INTEGER NOT NULL UNIQUE,
    watermark INTEGER NOT NULL
);

-- Each output, by its lower-cased name, is done with the events up to its position.
CREATE TABLE outputs (
    name     TEXT    PRIMARY KEY,
    position INTEGER NOT NULL
);
