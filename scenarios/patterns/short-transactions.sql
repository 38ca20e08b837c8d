-- title: End a transaction as soon as its work is done
-- level: default
-- invariant: SELECT sum(units) = 9 FROM bin
-- The engines differ on which locks a read or an undone change leaves behind, but they agree that the
-- end of a transaction frees them all. Keep reads in autocommit, and give an attempt that may be
-- abandoned a transaction of its own.
CREATE TABLE bin (id int PRIMARY KEY, units int);
INSERT INTO bin VALUES (1, 0), (2, 0);

A: BEGIN;
A: UPDATE bin SET units = 1 WHERE id = 2;
-- A full rollback, not one to a savepoint.
A: ROLLBACK;
B: UPDATE bin SET units = 9 WHERE id = 2;
-- expect: no wait, count 1

-- In autocommit this read holds nothing once it has ended.
A: SELECT units FROM bin WHERE id = 1;
B: CREATE INDEX bin_units ON bin (units);
-- expect: no wait, ok
