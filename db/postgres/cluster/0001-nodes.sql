-- Akka.Cluster decides who is a member. These tables make that stick: they keep a second cluster from forming beside
-- the first, and a node that has been put out from writing.

-- One row. It counts the times that a cluster was founded here, and its lock orders every entry and eviction.
CREATE TABLE cluster (generation bigint NOT NULL);
INSERT INTO cluster VALUES (0);

-- Each run of a node that has been admitted. Its beat rises for as long as it lives and reaches this server.
CREATE TABLE nodes (
    run       bigint  PRIMARY KEY,
    name      text    NOT NULL,
    address   text    NOT NULL,
    is_member boolean NOT NULL,
    beat      bigint  NOT NULL DEFAULT 0
);

-- A node names its run in every session. The lock on its row makes an eviction wait for the writes that have begun.
CREATE FUNCTION refuse_evicted_node() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    writer bigint := substring(current_setting('application_name') FROM '^fleetmanager run (\d+)$');
BEGIN
    IF writer IS NOT NULL THEN
        PERFORM FROM nodes WHERE run = writer FOR KEY SHARE;
        IF NOT FOUND THEN
            RAISE 'This node is no longer in the cluster, and other nodes own its readers.';
        END IF;
    END IF;

    RETURN NULL;
END $$;

CREATE TRIGGER fence BEFORE INSERT ON journal FOR EACH STATEMENT EXECUTE FUNCTION refuse_evicted_node();
CREATE TRIGGER fence BEFORE INSERT OR UPDATE OR DELETE ON runs FOR EACH STATEMENT EXECUTE FUNCTION refuse_evicted_node();
CREATE TRIGGER fence BEFORE INSERT OR UPDATE OR DELETE ON outputs
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_evicted_node();
