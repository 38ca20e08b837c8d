-- title: Serializable fails at another statement, with another error
-- level: serializable
-- fixed-by: serializable-retry
-- invariant: SELECT sum(on_duty) >= 1 FROM guard
-- Two guards each check that both are on duty, and leave. Both engines stop one of them: MySQL with
-- a deadlock at the UPDATE, PostgreSQL with a serialization failure at the COMMIT.
--
-- InnoDB turns every read into a shared lock, so the two writes wait for each other. PostgreSQL lets
-- both go on, tracks who read what, and aborts when the order can no longer be serial.
--
-- Retry the whole transaction on either error, and expect that COMMIT itself can fail.
CREATE TABLE guard (id int PRIMARY KEY, on_duty int);
INSERT INTO guard VALUES (1, 1), (2, 1);

A: BEGIN;
B: BEGIN;
A: SELECT count(*) FROM guard WHERE on_duty = 1;
B: SELECT count(*) FROM guard WHERE on_duty = 1;
A: UPDATE guard SET on_duty = 0 WHERE id = 1;
-- expect[postgres]: no wait
-- expect[mysql]: waits
B: UPDATE guard SET on_duty = 0 WHERE id = 2;
-- expect[postgres]: count 1
-- expect[mysql]: error deadlock
A: COMMIT;
-- A retry loop that leaves the COMMIT outside misses this one.
B: COMMIT;
-- expect[postgres]: error serialization-failure
-- expect[mysql]: ok
