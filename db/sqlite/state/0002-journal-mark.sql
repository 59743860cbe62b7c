-- One row: a record that the journal has held, by its ordering and its time. A start refuses a journal that lacks it.
CREATE TABLE journal_mark (
    journal  TEXT    PRIMARY KEY,
    ordering INTEGER NOT NULL,
    batch    INTEGER
);
