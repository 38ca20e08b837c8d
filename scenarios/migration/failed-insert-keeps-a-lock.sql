-- title: An ignored duplicate locks the existing row on MySQL
-- level: read-committed
-- fixed-by: get-or-create
-- Two requests each make sure that a counter exists, and then add to it. It exists already. On
-- PostgreSQL both succeed. On MySQL one dies in a deadlock.
--
-- InnoDB takes a shared lock on the duplicate that it finds, and keeps it, so each UPDATE waits for
-- the other's lock. ON CONFLICT DO NOTHING locks nothing.
--
-- Make sure of the row in autocommit, before the transaction that uses it.
CREATE TABLE tally (id int PRIMARY KEY, n int);
INSERT INTO tally VALUES (1, 0);

A: BEGIN;
B: BEGIN;
A[postgres]: INSERT INTO tally VALUES (1, 0) ON CONFLICT DO NOTHING;
A[mysql]: INSERT IGNORE INTO tally VALUES (1, 0);
-- It changes nothing, and on MySQL leaves a lock.
B[postgres]: INSERT INTO tally VALUES (1, 0) ON CONFLICT DO NOTHING;
B[mysql]: INSERT IGNORE INTO tally VALUES (1, 0);
-- expect: count 0
A: UPDATE tally SET n = n + 1 WHERE id = 1;
B: UPDATE tally SET n = n + 1 WHERE id = 1;
-- expect[postgres]: waits, count 1
-- expect[mysql]: error deadlock
A: COMMIT;
B: COMMIT;
