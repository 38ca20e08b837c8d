-- title: Do the arithmetic in the UPDATE
-- level: read-committed
-- on-error: retry
-- invariant: SELECT balance = 100 - (SELECT coalesce(sum(amount), 0) FROM payout) FROM account
-- The simplest cure for a lost update is never to carry the value through the application. An
-- UPDATE that has waited goes on with the newest version of the row, and tests its condition again.
--
-- This holds at the default level of both engines. At PostgreSQL's repeatable read and above the
-- waiter fails instead, and must be retried.
CREATE TABLE account (id int PRIMARY KEY, balance int);
CREATE TABLE payout (amount int);
INSERT INTO account VALUES (1, 100);

A: BEGIN;
B: BEGIN;
A: UPDATE account SET balance = balance - 30 WHERE id = 1 AND balance >= 30;
-- After the wait, balance is A's 70.
B: UPDATE account SET balance = balance - 50 WHERE id = 1 AND balance >= 50;
-- expect: waits, count 1
A: INSERT INTO payout VALUES (30);
A: COMMIT;
B: INSERT INTO payout VALUES (50);
B: COMMIT;
-- The count says whether there was enough.
A: UPDATE account SET balance = balance - 80 WHERE id = 1 AND balance >= 80;
-- expect: count 0
