-- title: The engines pick different victims of one deadlock
-- level: read-committed
-- fixed-by: lock-ordering
-- A small request and a large batch deadlock, and the batch closes the cycle. PostgreSQL kills the
-- batch. MySQL kills the request. Code that has never seen a deadlock error may start to get them.
--
-- InnoDB rolls back the transaction with less work to undo. On PostgreSQL each waiter looks for a
-- cycle once, after deadlock_timeout, and the one that finds it aborts itself.
--
-- Be ready to retry on both sides, and lock in one order.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 100), (3, 100), (4, 100), (5, 100);

A: BEGIN;
B: BEGIN;
A: UPDATE account SET balance = balance - 10 WHERE id = 1;
-- The batch has changed four rows, and the request one.
B: UPDATE account SET balance = balance + 1 WHERE id >= 2;
A: UPDATE account SET balance = balance + 10 WHERE id = 2;
-- expect[postgres]: waits, count 1
-- expect[mysql]: waits, error deadlock
B: UPDATE account SET balance = balance + 1 WHERE id = 1;
-- expect[postgres]: error deadlock
-- expect[mysql]: count 1
A: COMMIT;
B: COMMIT;
