-- The sizes of a SQLite line's files, day by day. A server's disk cannot be seen, so only `db migrate` fills this.
CREATE TABLE sizes (
    day           bigint PRIMARY KEY,
    journal_bytes bigint NOT NULL,
    history_bytes bigint NOT NULL
);
