-- title: Nest units of work with savepoints
-- level: default
-- invariant: SELECT count(*) = 0 FROM entry
-- Only the outermost caller says BEGIN and COMMIT. An inner unit says SAVEPOINT and RELEASE, so that
-- its work stands or falls with the caller's on both engines.
CREATE TABLE entry (id int PRIMARY KEY);

A: BEGIN;
A: INSERT INTO entry VALUES (1);
A: SAVEPOINT inner_work;
A: INSERT INTO entry VALUES (2);
-- The inner unit has succeeded, and nothing is committed.
A: RELEASE SAVEPOINT inner_work;
A: ROLLBACK;
B: SELECT id FROM entry ORDER BY id;
-- expect: no rows
