-- title: An UPDATE without an index locks the whole table on MySQL
-- level: default
-- fixed-by: index-the-condition, no-gap-locks-at-read-committed
-- A changes one row, found by a column with no index. On MySQL a change of another row hangs, and
-- so does an insert. On PostgreSQL neither waits.
--
-- At repeatable read InnoDB keeps a lock on every row and gap that it scanned, matching or not.
-- PostgreSQL locks only the rows that it changes.
--
-- Index the column, or use read committed.
CREATE TABLE device (id int PRIMARY KEY, site int, hits int);
INSERT INTO device VALUES (1, 100, 0), (2, 200, 0), (3, 300, 0);

A: BEGIN;
A: UPDATE device SET hits = 1 WHERE site = 100;
-- expect: count 1

-- A row that A's condition did not match.
B: UPDATE device SET hits = 2 WHERE id = 3;
-- expect[postgres]: no wait
-- expect[mysql]: waits
C: INSERT INTO device VALUES (4, 400, 0);
-- expect[postgres]: no wait
-- expect[mysql]: waits
A: COMMIT;
