-- title: Rolling back to a savepoint keeps the locks on MySQL
-- level: default
-- fixed-by: short-transactions
-- A tries a change under a savepoint and takes it back. On PostgreSQL the row is free again. On
-- MySQL others still wait for it, until A's whole transaction ends.
--
-- PostgreSQL's row lock belongs to the subtransaction, and dies with it. InnoDB undoes the change,
-- but its locks belong to the transaction.
--
-- Make an attempt that may be abandoned a transaction of its own.
CREATE TABLE bin (id int PRIMARY KEY, units int);
INSERT INTO bin VALUES (1, 0), (2, 0);

A: BEGIN;
-- This matters: InnoDB does let go if the savepoint came before any use of a table.
A: UPDATE bin SET units = 1 WHERE id = 1;
A: SAVEPOINT attempt;
A: UPDATE bin SET units = 1 WHERE id = 2;
A: ROLLBACK TO SAVEPOINT attempt;
B: UPDATE bin SET units = 9 WHERE id = 2;
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 1
A: COMMIT;
