-- title: LOCK TABLES commits the transaction on MySQL
-- level: default
-- fixed-by: lock-the-table
-- invariant: SELECT count(*) = 0 FROM entry
-- A transaction takes a table lock halfway through, and is later rolled back. On PostgreSQL nothing
-- is saved. On MySQL everything is.
--
-- PostgreSQL's LOCK TABLE is part of the transaction, and ends with it. MySQL's LOCK TABLES commits
-- the open transaction first, and lasts until UNLOCK TABLES.
--
-- On MySQL, turn autocommit off in place of BEGIN, lock first, and unlock after the commit.
CREATE TABLE entry (id int PRIMARY KEY);

A: BEGIN;
A: INSERT INTO entry VALUES (1);
-- On MySQL the transaction ends here.
A[postgres]: LOCK TABLE entry IN ACCESS EXCLUSIVE MODE;
A[mysql]: LOCK TABLES entry WRITE;
A: INSERT INTO entry VALUES (2);
A: ROLLBACK;
A[mysql]: UNLOCK TABLES;
B: SELECT id FROM entry ORDER BY id;
-- expect[postgres]: no rows
-- expect[mysql]: rows (1), (2)
