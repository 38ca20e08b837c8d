-- title: A forgotten transaction blocks a row for good
-- level: default
-- fixed-by: short-transactions
-- A changes a row and never commits. That is no deadlock, so neither engine steps in, and B is still
-- waiting when the script ends.
--
-- Left alone, MySQL would give up after innodb_lock_wait_timeout, 50 seconds by default. PostgreSQL
-- waits for ever unless lock_timeout is set.
CREATE TABLE flag (id int PRIMARY KEY, raised int);
INSERT INTO flag VALUES (1, 0);

A: BEGIN;
A: UPDATE flag SET raised = 1 WHERE id = 1;
B: UPDATE flag SET raised = 2 WHERE id = 1;
-- expect: waits, unfinished

-- B's connection is busy, so this is never sent.
B: SELECT raised FROM flag;
-- expect: unfinished
