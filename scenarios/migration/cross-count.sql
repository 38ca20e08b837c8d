-- title: INSERT ... SELECT waits for writers on MySQL only
-- level: repeatable-read
-- fixed-by: advisory-lock
-- invariant: SELECT count(*) = 0 FROM east, west WHERE east.n = west.n
-- Each transaction stores the other table's row count. Whichever comes second should store 1, and
-- on MySQL it does. On PostgreSQL both store 0.
--
-- InnoDB reads the source of an INSERT ... SELECT with shared locks, so B waits for A's row.
-- PostgreSQL reads it from the snapshot, like any other query.
--
-- Make the two take turns with a lock of their own, or run them at serializable and retry.
CREATE TABLE east (n int);
CREATE TABLE west (n int);

A: BEGIN;
B: BEGIN;
A: INSERT INTO east SELECT count(*) FROM west;
-- A's row in east is not yet committed.
B: INSERT INTO west SELECT count(*) FROM east;
-- expect[postgres]: no wait
-- expect[mysql]: waits
A: COMMIT;
B: COMMIT;
A: SELECT n FROM west;
-- expect[postgres]: rows (0)
-- expect[mysql]: rows (1)
