-- title: A consistent report from one snapshot
-- level: repeatable-read
-- invariant: SELECT total = 200 FROM report
-- A read-only transaction at repeatable read sees the database as of one moment, however many
-- queries it runs. On both engines it takes no row locks, so it neither waits for a writer nor
-- holds one up.
--
-- Ask for the level by name: it is MySQL's default and not PostgreSQL's.
CREATE TABLE account (name varchar(10) PRIMARY KEY, balance int);
CREATE TABLE report (total int);
INSERT INTO account VALUES ('checking', 100), ('savings', 100);

A: START TRANSACTION READ ONLY;
A: SELECT balance AS checking FROM account WHERE name = 'checking' \gset
B: BEGIN;
B: UPDATE account SET balance = balance - 40 WHERE name = 'checking';
-- expect: no wait
B: UPDATE account SET balance = balance + 40 WHERE name = 'savings';
B: COMMIT;
-- Still the balance from before the transfer.
A: SELECT balance AS savings FROM account WHERE name = 'savings' \gset
-- expect: rows (100)
A: COMMIT;
A: INSERT INTO report VALUES (:checking + :savings);
