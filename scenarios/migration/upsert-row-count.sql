-- title: An upsert's row count means different things
-- level: default
-- fixed-by: get-or-create
-- The loser of an upsert race looks at the row count to learn whether it made the row. On MySQL it
-- gets 2, for "updated". On PostgreSQL it gets 1, and takes itself for the creator.
--
-- MySQL counts 1 for an insert and 2 for an update. PostgreSQL counts rows, whichever happened.
--
-- To learn who made the row, use an insert that does nothing on a duplicate: it counts 1 or 0.
CREATE TABLE tally (id int PRIMARY KEY, n int);

A: BEGIN;
A: INSERT INTO tally VALUES (1, 1);
-- Both engines wait for A, and then update A's row.
B[postgres]: INSERT INTO tally VALUES (1, 1) ON CONFLICT (id) DO UPDATE SET n = tally.n + 1;
B[mysql]: INSERT INTO tally VALUES (1, 1) ON DUPLICATE KEY UPDATE n = n + 1;
-- expect[postgres]: waits, count 1
-- expect[mysql]: waits, count 2
A: COMMIT;
A: SELECT n FROM tally;
-- expect: rows (2)
