-- title: Read uncommitted shows nothing more on PostgreSQL
-- level: read-uncommitted
-- fixed-by: commit-in-batches
-- A dashboard follows a long import by counting its rows at read uncommitted. On MySQL the count
-- grows. On PostgreSQL it stays at zero until the import commits.
--
-- InnoDB reads the newest version of each row, committed or not. PostgreSQL accepts the level's
-- name and runs it as read committed.
--
-- Commit the import in batches, so that its progress is real.
CREATE TABLE imported (id int PRIMARY KEY);

A: BEGIN;
A: INSERT INTO imported VALUES (1), (2), (3);
-- Nothing is committed yet.
B: SELECT count(*) FROM imported;
-- expect[postgres]: rows (0)
-- expect[mysql]: rows (3)
A: COMMIT;
B: SELECT count(*) FROM imported;
-- expect: rows (3)
