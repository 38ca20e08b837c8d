-- title: G-single in a write: the UPDATE reads a newer past than the SELECT
-- level: repeatable-read
-- anomaly: G-single, writing
-- fixed-by: select-for-share
-- invariant: SELECT count(*) = 0 FROM account WHERE net_worth <> 200
-- A reads the checking balance, then stores the customer's net worth by adding it to the savings
-- balance inside an UPDATE. In between, B moves 40 from checking to savings.
--
-- PostgreSQL refuses to update a row that changed after the snapshot. MySQL updates the newest
-- version, and so mixes it with what A read from the snapshot. Its repeatable read prevents read
-- skew only in transactions that do not write.
--
-- MariaDB from 11.6.2 refuses the UPDATE, as PostgreSQL does.
CREATE TABLE account (name varchar(10) PRIMARY KEY, balance int, net_worth int);
INSERT INTO account VALUES ('checking', 100, NULL), ('savings', 100, NULL);

A: BEGIN;
A: SELECT balance AS checking FROM account WHERE name = 'checking' \gset
B: BEGIN;
B: UPDATE account SET balance = balance - 40 WHERE name = 'checking';
B: UPDATE account SET balance = balance + 40 WHERE name = 'savings';
B: COMMIT;
-- In A's snapshot this balance is 100; in the newest version it is 140.
A: UPDATE account SET net_worth = balance + :checking WHERE name = 'savings';
-- expect[postgres]: error serialization-failure
-- expect[mysql]: count 1
-- expect[mariadb >= 11.6.2]: error serialization-failure
A: COMMIT;
A: SELECT net_worth FROM account WHERE name = 'savings';
-- expect[postgres]: rows (NULL)
-- expect[mysql]: rows (240)
-- expect[mariadb >= 11.6.2]: rows (NULL)
