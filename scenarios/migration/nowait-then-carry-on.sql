-- title: A refused NOWAIT costs the transaction on PostgreSQL
-- level: default
-- fixed-by: job-queue, savepoint-around-a-risk
-- B tries for one seat with NOWAIT and, when it is busy, for the next. On MySQL B gets the second
-- seat. On PostgreSQL the second try fails as well.
--
-- A refused lock is an error. MySQL undoes that statement, and PostgreSQL fails the transaction.
--
-- Use SKIP LOCKED, which passes over busy rows without an error, or put a savepoint before the try.
CREATE TABLE seat (id int PRIMARY KEY);
INSERT INTO seat VALUES (1), (2);

A: BEGIN;
B: BEGIN;
A: SELECT id FROM seat WHERE id = 1 FOR UPDATE;
B: SELECT id FROM seat WHERE id = 1 FOR UPDATE NOWAIT;
-- expect: no wait, error lock-not-available

-- Nobody holds seat 2.
B: SELECT id FROM seat WHERE id = 2 FOR UPDATE NOWAIT;
-- expect[postgres]: error transaction-aborted
-- expect[mysql]: rows (2)
B: COMMIT;
A: COMMIT;
