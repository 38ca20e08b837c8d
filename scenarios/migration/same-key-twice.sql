-- title: Insert, and on a duplicate read the winner's row
-- level: read-committed
-- fixed-by: get-or-create
-- Two requests insert one key. The loser catches the error and reads the row that won. On MySQL
-- that works. On PostgreSQL the read fails too.
--
-- Both engines make the second insert wait for the first one's fate. MySQL then fails the statement
-- alone, and PostgreSQL the transaction.
--
-- Use an insert that does nothing on a duplicate, and read afterwards.
CREATE TABLE ticket (id int PRIMARY KEY, holder varchar(10));

A: BEGIN;
B: BEGIN;
A: INSERT INTO ticket VALUES (42, 'ana');
-- Had A rolled back, this would have succeeded.
B: INSERT INTO ticket VALUES (42, 'ben');
-- expect: waits, error unique-violation
A: COMMIT;
B: SELECT holder FROM ticket WHERE id = 42;
-- expect[postgres]: error transaction-aborted
-- expect[mysql]: rows ('ana')
B: COMMIT;
