-- title: One error ends the whole transaction on PostgreSQL
-- level: default
-- fixed-by: savepoint-around-a-risk
-- The application catches a duplicate-key error, carries on, and commits. On MySQL the other rows
-- are saved. On PostgreSQL none is, and the COMMIT reports no error.
--
-- MySQL undoes only the failed statement. PostgreSQL marks the transaction as failed, refuses every
-- further statement, and turns COMMIT into a rollback.
--
-- Put a savepoint before a statement that may fail.
CREATE TABLE item (id int PRIMARY KEY);
INSERT INTO item VALUES (1);

A: BEGIN;
A: INSERT INTO item VALUES (2);
A: INSERT INTO item VALUES (1);
-- expect: error unique-violation
A: INSERT INTO item VALUES (3);
-- expect[postgres]: error transaction-aborted
-- expect[mysql]: count 1

-- It succeeds on both, and means opposite things.
A: COMMIT;
-- expect: ok
B: SELECT id FROM item ORDER BY id;
-- expect[postgres]: rows (1)
-- expect[mysql]: rows (1), (2), (3)
