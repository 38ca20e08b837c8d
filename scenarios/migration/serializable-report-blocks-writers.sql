-- title: A serializable report blocks writers on MySQL
-- level: serializable
-- fixed-by: consistent-report
-- An application runs everything at serializable. On PostgreSQL a long report disturbs nobody. On
-- MySQL every write to what it has read hangs until it ends.
--
-- Inside a transaction, InnoDB's serializable reads take shared locks, even if it is READ ONLY.
-- PostgreSQL's read a snapshot, and their locks block nothing.
--
-- Run reports at repeatable read, which gives one consistent view without locks.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 100);

A: START TRANSACTION READ ONLY;
A: SELECT sum(balance) FROM account;
-- A deposit, while the report is still open.
B: UPDATE account SET balance = balance + 5 WHERE id = 1;
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 1
A: SELECT sum(balance) FROM account;
-- expect: rows (200)
A: COMMIT;
