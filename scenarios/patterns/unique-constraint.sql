-- title: Let a unique constraint decide
-- level: read-committed
-- invariant: SELECT count(*) = 1 FROM signup
-- A query cannot prove that a value is free, because it does not see uncommitted rows. A unique
-- index does see them. It works at every level on both engines, and against code that forgot to check.
CREATE TABLE signup (id int PRIMARY KEY, handle varchar(20) UNIQUE);

A: BEGIN;
A: INSERT INTO signup VALUES (1, 'kit');
-- The check passes, and proves nothing.
B: SELECT count(*) FROM signup WHERE handle = 'kit';
-- expect: rows (0)
B: INSERT INTO signup VALUES (2, 'kit');
-- expect: waits, error unique-violation
A: COMMIT;
