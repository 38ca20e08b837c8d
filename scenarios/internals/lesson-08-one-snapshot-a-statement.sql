-- title: Lesson 8: One snapshot serves a whole statement
-- level: read-committed
-- It is often said that at read committed each subquery takes a snapshot of its own. The statement has
-- one, taken before any wait.
--
-- After a wait, only the row that was waited for is read anew. B's subquery runs again for that newer
-- version, and still misses the deposit that A committed together with it. On MySQL the subquery of an
-- UPDATE runs once the row is locked, and finds the deposit.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100);
CREATE TABLE deposit (account_id int, amount int);
INSERT INTO deposit VALUES (1, 100);

A: BEGIN;
A: INSERT INTO deposit VALUES (1, 50);
A: UPDATE account SET balance = balance + 50 WHERE id = 1;
-- B works the balance out afresh from the deposits.
B: UPDATE account SET balance = (SELECT sum(amount) FROM deposit WHERE account_id = account.id)
  WHERE id = 1;
-- expect: waits, count 1
A: COMMIT;
B: SELECT balance, (SELECT sum(amount) FROM deposit) AS deposits FROM account;
-- expect[postgres]: rows (100, 150)
-- expect[mysql]: rows (150, 150)

-- A new statement has a new snapshot. So wait in one statement, with FOR UPDATE, and compute in the
-- next.
B: BEGIN;
B: SELECT id FROM account WHERE id = 1 FOR UPDATE;
B: UPDATE account SET balance = (SELECT sum(amount) FROM deposit WHERE account_id = account.id)
  WHERE id = 1;
B: COMMIT;
B: SELECT balance FROM account;
-- expect: rows (150)
