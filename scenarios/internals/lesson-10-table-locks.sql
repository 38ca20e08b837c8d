-- title: Lesson 10: Table locks, and their misleading names
-- level: read-committed
-- Every statement locks its tables until its transaction ends. All eight modes lock the whole table,
-- even those with ROW in their names, and they differ only in which others they keep out.
--
-- Two things are often said, and both are wrong. SELECT ... FOR UPDATE does not take ROW EXCLUSIVE on
-- the table: it takes ROW SHARE. And EXCLUSIVE does not block everything: a plain SELECT goes through.
-- Only ACCESS EXCLUSIVE, which DROP TABLE and most of ALTER TABLE take, stops that.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100);

A: BEGIN;
A: SELECT balance FROM account WHERE id = 1 FOR UPDATE;
C[postgres]: SELECT mode FROM pg_locks WHERE relation = 'account'::regclass;
-- expect: rows ('RowShareLock')

-- A write adds ROW EXCLUSIVE, which other writers can hold at the same time.
A: UPDATE account SET balance = 70 WHERE id = 1;
C[postgres]: SELECT mode FROM pg_locks WHERE relation = 'account'::regclass;
-- expect: rows ('RowShareLock'), ('RowExclusiveLock')
A: COMMIT;

A: BEGIN;
-- MySQL's nearest match lets readers in too.
A[postgres]: LOCK TABLE account IN EXCLUSIVE MODE;
A[mysql]: LOCK TABLES account READ;
-- A plain SELECT takes ACCESS SHARE, the one mode that goes with EXCLUSIVE.
B: SELECT balance FROM account;
-- expect: no wait, rows (70)
B: SELECT balance FROM account FOR UPDATE;
-- expect: waits, rows (70)
C[postgres]: SELECT mode, granted FROM pg_locks WHERE relation = 'account'::regclass;
-- expect: rows ('ExclusiveLock', true), ('RowShareLock', false)
A[postgres]: COMMIT;
A[mysql]: UNLOCK TABLES;
