-- title: An atomic increment fails at PostgreSQL's repeatable read
-- level: repeatable-read
-- fixed-by: atomic-update, serializable-retry
-- A MySQL application that keeps its repeatable read on PostgreSQL starts to get error 40001 from
-- statements that never failed before, even from a plain "add one".
--
-- After the wait InnoDB goes on with the newest version of the row. PostgreSQL does that only at
-- read committed; above it, a row that changed since the snapshot cannot be written.
--
-- Run such transactions at read committed, or retry them.
CREATE TABLE counter (id int PRIMARY KEY, hits int);
INSERT INTO counter VALUES (1, 0);

A: BEGIN;
B: BEGIN;
A: UPDATE counter SET hits = hits + 1 WHERE id = 1;
B: UPDATE counter SET hits = hits + 1 WHERE id = 1;
-- expect[postgres]: waits, error serialization-failure
-- expect[mysql]: waits, count 1
-- A holds the row already, so it does not queue behind B.
A: UPDATE counter SET hits = hits + 1 WHERE id = 1;
A: COMMIT;
B: COMMIT;
A: SELECT hits FROM counter;
-- expect[postgres]: rows (2)
-- expect[mysql]: rows (3)
