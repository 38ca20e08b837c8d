-- title: P4, lost update: two withdrawals, one deduction
-- level: read-committed
-- anomaly: P4
-- fixed-by: atomic-update, select-for-update, version-column
-- invariant: SELECT balance = 100 - (SELECT coalesce(sum(amount), 0) FROM payout) FROM account
-- A and B both read a balance of 100, pay out, and write back what they computed. B's write is
-- based on a balance that is no longer true, and wipes out A's deduction.
--
-- Both engines allow this at read committed. PostgreSQL stops it from repeatable read up; MySQL
-- only at serializable.
CREATE TABLE account (id int PRIMARY KEY, balance int);
CREATE TABLE payout (amount int);
INSERT INTO account VALUES (1, 100);

A: BEGIN;
B: BEGIN;
A: SELECT balance FROM account WHERE id = 1 \gset
B: SELECT balance FROM account WHERE id = 1 \gset
A: INSERT INTO payout VALUES (30);
B: INSERT INTO payout VALUES (50);
A: UPDATE account SET balance = :balance - 30 WHERE id = 1;
-- The wait does not help: B has already done its arithmetic.
B: UPDATE account SET balance = :balance - 50 WHERE id = 1;
-- expect: waits, count 1
A: COMMIT;
B: COMMIT;
-- 80 was paid out, so 20 should be left.
A: SELECT balance FROM account WHERE id = 1;
-- expect: rows (50)
