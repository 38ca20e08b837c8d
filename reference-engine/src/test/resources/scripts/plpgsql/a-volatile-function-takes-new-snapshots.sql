-- After a wait at read committed, a volatile function sees what has committed meanwhile. A stable
-- one keeps to the snapshot of its statement.
CREATE TABLE seat (id int PRIMARY KEY);
CREATE FUNCTION fresh() RETURNS bigint LANGUAGE plpgsql AS $$ BEGIN RETURN (SELECT count(*) FROM seat); END $$;
CREATE FUNCTION kept() RETURNS bigint LANGUAGE plpgsql STABLE AS $$ BEGIN RETURN (SELECT count(*) FROM seat); END $$;

A: BEGIN;
A: INSERT INTO seat SELECT 1 FROM pg_advisory_xact_lock(1);
--> count 1
B: SELECT fresh(), kept() FROM pg_advisory_xact_lock(1);
--> waits for A
A: COMMIT;
--> B resumes
-->   1 | 0
