-- title: A second BEGIN commits on MySQL
-- level: default
-- fixed-by: nest-with-savepoints
-- invariant: SELECT count(*) = 0 FROM entry
-- A function that starts its own transaction is called from inside another, and then everything is
-- rolled back. On PostgreSQL nothing is saved. On MySQL the caller's first insert is.
--
-- Neither engine nests transactions. PostgreSQL warns and ignores the second BEGIN. MySQL silently
-- commits the first transaction and starts a new one.
--
-- Use a savepoint for the inner unit of work.
CREATE TABLE entry (id int PRIMARY KEY);

A: BEGIN;
A: INSERT INTO entry VALUES (1);
-- The inner function starts.
A: BEGIN;
A: INSERT INTO entry VALUES (2);
A: ROLLBACK;
B: SELECT id FROM entry ORDER BY id;
-- expect[postgres]: no rows
-- expect[mysql]: rows (1)
