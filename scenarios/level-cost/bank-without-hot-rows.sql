-- title: A bank that keeps no running total
-- level: serializable
-- invariant: SELECT (SELECT sum(balance) FROM account) = (SELECT sum(amount) FROM history)
-- on-error: rollback
-- The same payments as in bank-with-hot-rows, but the branch's total is summed when somebody asks
-- for it. Two payments now seldom meet, so serializable has next to nothing to refuse. It is the
-- hot row that costs, and not the level.
--
-- The fillfactor leaves room for HOT updates. Without it, an update also writes to the index, where
-- PostgreSQL remembers reads by the page, and payments to other accounts fail too.
--
-- To see it: isodiff stress bank-without-hot-rows -l read-committed,serializable -c 1,4,16
setup[postgres]: CREATE TABLE account (id int PRIMARY KEY, balance int) WITH (fillfactor = 50);
setup[mysql]: CREATE TABLE account (id int PRIMARY KEY, balance int);
CREATE TABLE history (account int, amount int);
setup[postgres]: INSERT INTO account SELECT id, 0 FROM generate_series(1, 1000) AS id;
setup[mysql]: INSERT INTO account
  WITH RECURSIVE n (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < 1000) SELECT id, 0 FROM n;

Deposit: \set id random(1, 1000)
Deposit: \set amount random(1, 100)
Withdrawal: \set id random(1, 1000)
Withdrawal: \set amount -random(1, 100)
Deposit: BEGIN;
Withdrawal: BEGIN;
Deposit: UPDATE account SET balance = balance + :amount WHERE id = :id;
Withdrawal: UPDATE account SET balance = balance + :amount WHERE id = :id;
-- expect: no wait, count 1
Deposit: INSERT INTO history VALUES (:id, :amount);
Withdrawal: INSERT INTO history VALUES (:id, :amount);
Deposit: COMMIT;
Withdrawal: COMMIT;
-- expect: ok
