-- title: G-single, read skew: one row from before a transfer, one from after
-- level: read-committed
-- anomaly: G-single
-- fixed-by: consistent-report, one-statement-report
-- invariant: SELECT count(*) = 0 FROM seen WHERE checking + savings <> 200
-- A reads two accounts, one at a time. In between, B moves 40 from the first to the second and
-- commits. Each value that A reads was committed, but the two were never true together.
--
-- One snapshot for the whole transaction prevents it.
CREATE TABLE account (name varchar(10) PRIMARY KEY, balance int);
CREATE TABLE seen (checking int, savings int);
INSERT INTO account VALUES ('checking', 100), ('savings', 100);

A: BEGIN;
A: SELECT balance AS checking FROM account WHERE name = 'checking' \gset
-- expect: rows (100)
B: BEGIN;
B: UPDATE account SET balance = balance - 40 WHERE name = 'checking';
B: UPDATE account SET balance = balance + 40 WHERE name = 'savings';
B: COMMIT;
-- A counts the 40 a second time.
A: SELECT balance AS savings FROM account WHERE name = 'savings' \gset
-- expect: rows (140)
A: COMMIT;
-- A writes down what it saw, for the invariant to judge.
A: INSERT INTO seen VALUES (:checking, :savings);
