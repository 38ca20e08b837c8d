-- title: Put a savepoint before a statement that may fail
-- level: default
-- on-error: retry
-- invariant: SELECT count(*) = 3 FROM item
-- Rolling back to a savepoint clears PostgreSQL's failed state and keeps the earlier work. On MySQL
-- it does no harm, so the same code serves both.
--
-- It does not help after a deadlock or a serialization failure: retry the whole transaction then.
CREATE TABLE item (id int PRIMARY KEY);
INSERT INTO item VALUES (1);

A: BEGIN;
A: INSERT INTO item VALUES (2);
A: SAVEPOINT attempt;
A: INSERT INTO item VALUES (1);
-- expect: error unique-violation

-- The error handler's one job.
A: ROLLBACK TO SAVEPOINT attempt;
A: INSERT INTO item VALUES (3);
-- expect: count 1
A: COMMIT;
B: SELECT id FROM item ORDER BY id;
-- expect: rows (1), (2), (3)
