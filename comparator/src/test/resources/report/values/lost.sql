-- title: Two withdrawals
-- level: repeatable-read
-- invariant: SELECT balance = 100 - (SELECT coalesce(sum(amount), 0) FROM payout) FROM account
CREATE TABLE account (id int PRIMARY KEY, balance int);
CREATE TABLE payout (amount int);
INSERT INTO account VALUES (1, 100);
A: BEGIN;
B: BEGIN;
A: SELECT balance FROM account WHERE id = 1 \gset
B: SELECT balance FROM account WHERE id = 1 \gset
A: UPDATE account SET balance = :balance - 30 WHERE id = 1;
B: UPDATE account SET balance = :balance - 50 WHERE id = 1;
-- expect[postgres]: waits, error serialization-failure
-- expect[mysql]: waits, count 1
A: INSERT INTO payout VALUES (30);
A: COMMIT;
B: INSERT INTO payout VALUES (50);
B: COMMIT;
