-- title: LOCK TABLES forgets the savepoints on MySQL
-- level: default
-- fixed-by: lock-the-table
-- invariant: SELECT (SELECT count(*) FROM entry) + (SELECT count(*) FROM lookup) = 0
-- Nested code sets a savepoint, locks a table, and later goes back to the savepoint. On PostgreSQL
-- that undoes its work and frees the table. On MySQL the savepoint is gone, and all is saved.
--
-- LOCK TABLES commits the open transaction, and the savepoints end with it. The error comes only
-- later, at a statement that has done nothing wrong.
--
-- Lock tables before the transaction's first statement, never in the middle.
CREATE TABLE entry (id int PRIMARY KEY);
CREATE TABLE lookup (id int PRIMARY KEY);

A: BEGIN;
A: INSERT INTO entry VALUES (1);
A: SAVEPOINT s;
A[postgres]: LOCK TABLE lookup IN ACCESS EXCLUSIVE MODE;
A[mysql]: LOCK TABLES lookup WRITE;
A: INSERT INTO lookup VALUES (1);
B: SELECT count(*) AS entries FROM entry;
-- expect[postgres]: rows (0)
-- expect[mysql]: rows (1)
A[mysql]: UNLOCK TABLES;
A: ROLLBACK TO SAVEPOINT s;
-- expect[postgres]: ok
-- expect[mysql]: error 1305
A: ROLLBACK;
