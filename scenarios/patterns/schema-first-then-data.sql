-- title: Change the schema first, then the data
-- level: default
-- invariant: SELECT (SELECT count(*) FROM item) + (SELECT count(*) FROM extra) = 0
-- Run DDL outside any transaction, in a form that is safe to repeat. Then change the data in a
-- transaction with no DDL in it. A failure leaves the same state on both engines, and the migration
-- can simply run again.
CREATE TABLE item (id int PRIMARY KEY);

A: CREATE TABLE IF NOT EXISTS extra (id int PRIMARY KEY);
A: BEGIN;
A: INSERT INTO item VALUES (1);
A: INSERT INTO extra VALUES (1);
-- The new table stays, and is empty.
A: ROLLBACK;
B: SELECT id FROM item;
-- expect: no rows
