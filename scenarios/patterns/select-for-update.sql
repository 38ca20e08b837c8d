-- title: Lock the row when you read it
-- level: read-committed
-- invariant: SELECT balance = 100 - (SELECT coalesce(sum(amount), 0) FROM payout) FROM account
-- When the application must compute the new value, read the old one with FOR UPDATE. A second
-- reader waits before it has seen anything, and then gets the newest committed value.
--
-- The lock lasts until the transaction ends, so it does nothing in autocommit. Plain reads pass it.
CREATE TABLE account (id int PRIMARY KEY, balance int);
CREATE TABLE payout (amount int);
INSERT INTO account VALUES (1, 100);

A: BEGIN;
B: BEGIN;
A: SELECT balance FROM account WHERE id = 1 FOR UPDATE \gset
-- B waits here, at the read, and not at the write.
B: SELECT balance FROM account WHERE id = 1 FOR UPDATE \gset
-- expect: waits, rows (70)
A: UPDATE account SET balance = :balance - 30 WHERE id = 1;
A: INSERT INTO payout VALUES (30);
A: COMMIT;
B: UPDATE account SET balance = :balance - 50 WHERE id = 1;
B: INSERT INTO payout VALUES (50);
B: COMMIT;
A: SELECT balance FROM account WHERE id = 1;
-- expect: rows (20)
