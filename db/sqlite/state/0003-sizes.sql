-- The bytes in use in each file when it was last measured on a day. Days are counted from 1970, in UTC.
-- Only the last weeks are kept. They tell when the disk will be full.
CREATE TABLE sizes (
    day           INTEGER PRIMARY KEY,
    journal_bytes INTEGER NOT NULL,
    history_bytes INTEGER NOT NULL
);
