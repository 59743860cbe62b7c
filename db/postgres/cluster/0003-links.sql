-- The run that owns each link. Akka's sharding chooses it, and the key keeps a second from starting before the first
-- has let go, or has been evicted.
CREATE TABLE links (
    link text   PRIMARY KEY,
    run  bigint NOT NULL REFERENCES nodes ON DELETE CASCADE
);
