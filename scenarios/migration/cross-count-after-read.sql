-- title: One count, two answers in the same MySQL transaction
-- level: repeatable-read
-- fixed-by: copy-from-a-snapshot
-- B shows a count and also stores it. On PostgreSQL the two are equal. On MySQL B stores 1 while
-- its own SELECT says 0, before and after.
--
-- The same query is a snapshot read on its own, and a locking read of the newest rows inside
-- InnoDB's INSERT ... SELECT. PostgreSQL uses the snapshot for both.
--
-- MariaDB from 11.6.2 refuses the INSERT when it meets the new row, and rolls B back.
--
-- Read once with a plain SELECT, and insert the values that it gave.
CREATE TABLE visit (id int PRIMARY KEY);
CREATE TABLE summary (visits int);

A: BEGIN;
B: BEGIN;
A: INSERT INTO visit VALUES (1);
B: SELECT count(*) FROM visit;
-- expect: rows (0)
B: INSERT INTO summary SELECT count(*) FROM visit;
-- expect[mariadb >= 11.6.2]: waits, error serialization-failure
A: COMMIT;
B: SELECT visits FROM summary;
-- expect[postgres]: rows (0)
-- expect[mysql]: rows (1)
-- expect[mariadb >= 11.6.2]: no rows
-- The snapshot has not moved, unless an error has ended the transaction.
B: SELECT count(*) FROM visit;
-- expect[postgres]: rows (0)
-- expect[mysql]: rows (0)
-- expect[mariadb >= 11.6.2]: rows (1)
B: COMMIT;
