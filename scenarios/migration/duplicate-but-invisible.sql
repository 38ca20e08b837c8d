-- title: The key is a duplicate, yet MySQL cannot find the row
-- level: default
-- fixed-by: get-or-create
-- Get-or-create: look, insert, and on a duplicate look again. On PostgreSQL the second look finds
-- the row. On MySQL it finds nothing, and the code fails with "this cannot happen".
--
-- Uniqueness is checked against the newest rows. At MySQL's default level the SELECT still reads the
-- snapshot of the first look. At PostgreSQL's it takes a new one.
--
-- MariaDB from 11.6.2 fails the INSERT with a serialization failure instead. That ends the whole
-- transaction, savepoint and all.
--
-- Make the last look a locking read, or use read committed.
CREATE TABLE tag (id int PRIMARY KEY, label varchar(20));

A: BEGIN;
A: SELECT label FROM tag WHERE id = 5;
B: INSERT INTO tag VALUES (5, 'from b');
A: SAVEPOINT attempt;
A: INSERT INTO tag VALUES (5, 'from a');
-- expect[postgres]: error unique-violation
-- expect[mysql]: error unique-violation
-- expect[mariadb >= 11.6.2]: error serialization-failure
A: ROLLBACK TO SAVEPOINT attempt;
-- The error has just proved that the row exists.
A: SELECT label FROM tag WHERE id = 5;
-- expect[postgres]: rows ('from b')
-- expect[mysql]: no rows
-- expect[mariadb >= 11.6.2]: rows ('from b')
A: COMMIT;
