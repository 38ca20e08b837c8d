-- title: A bank in which every payment updates the branch's total
-- level: serializable
-- invariant: SELECT (SELECT sum(balance) FROM account) = (SELECT sum(amount) FROM history)
-- invariant: SELECT (SELECT sum(balance) FROM branch) = (SELECT sum(amount) FROM history)
-- on-error: rollback
-- Deposits and withdrawals go to random accounts, but all of them update one hot row. At read
-- committed they queue for it. Above that, PostgreSQL fails each one that had to wait, and its work
-- is thrown away. MySQL lets them queue at every level; MariaDB from 11.6.2 fails them too.
--
-- To see what that costs: isodiff stress bank-with-hot-rows -l read-committed,serializable -c 1,4,16
setup[postgres]: CREATE TABLE account (id int PRIMARY KEY, balance int) WITH (fillfactor = 50);
setup[mysql]: CREATE TABLE account (id int PRIMARY KEY, balance int);
CREATE TABLE history (account int, amount int);
setup[postgres]: INSERT INTO account SELECT id, 0 FROM generate_series(1, 1000) AS id;
setup[mysql]: INSERT INTO account
  WITH RECURSIVE n (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < 1000) SELECT id, 0 FROM n;
CREATE TABLE branch (id int PRIMARY KEY, balance int);
INSERT INTO branch VALUES (1, 0);

Deposit: \set id random(1, 1000)
Deposit: \set amount random(1, 100)
Withdrawal: \set id random(1, 1000)
Withdrawal: \set amount -random(1, 100)
Deposit: BEGIN;
Withdrawal: BEGIN;
Deposit: UPDATE account SET balance = balance + :amount WHERE id = :id;
Withdrawal: UPDATE account SET balance = balance + :amount WHERE id = :id;
-- expect: no wait, count 1
Deposit: UPDATE branch SET balance = balance + :amount WHERE id = 1;
Withdrawal: UPDATE branch SET balance = balance + :amount WHERE id = 1;
-- expect[postgres]: waits, error serialization-failure
-- expect[mysql]: waits, count 1
-- expect[mariadb >= 11.6.2]: waits, error serialization-failure
Deposit: INSERT INTO history VALUES (:id, :amount);
Deposit: COMMIT;
Withdrawal: INSERT INTO history VALUES (:id, :amount);
Withdrawal: COMMIT;
