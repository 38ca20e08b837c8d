-- title: After a deadlock, MySQL's victim goes on in autocommit
-- level: read-committed
-- fixed-by: lock-ordering
-- invariant: SELECT count(*) = 0 FROM transfer WHERE sender = 2
-- Two transfers lock the same accounts in opposite orders, and B loses the deadlock. B's code misses
-- the error and logs its transfer. On MySQL that log entry is saved, for money that never moved.
--
-- MySQL rolls the victim back and ends its transaction, so each later statement commits alone.
-- PostgreSQL keeps the failed transaction open, and refuses everything until it is ended.
--
-- Start again from BEGIN after a deadlock, and avoid it by locking in one order.
CREATE TABLE account (id int PRIMARY KEY, balance int);
CREATE TABLE transfer (sender int, amount int);
INSERT INTO account VALUES (1, 1000), (2, 750);

A: BEGIN;
B: BEGIN;
A: UPDATE account SET balance = balance - 100 WHERE id = 1;
B: UPDATE account SET balance = balance - 50 WHERE id = 2;
A: UPDATE account SET balance = balance + 100 WHERE id = 2;
-- expect: waits, count 1
B: UPDATE account SET balance = balance + 50 WHERE id = 1;
-- expect: error deadlock
B: INSERT INTO transfer VALUES (2, 50);
-- expect[postgres]: error transaction-aborted
-- expect[mysql]: count 1
A: INSERT INTO transfer VALUES (1, 100);
A: COMMIT;
-- On MySQL there is nothing left to roll back.
B: ROLLBACK;
