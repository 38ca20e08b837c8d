-- title: InnoDB 2: Writes and locking reads ignore the read view
-- level: repeatable-read
-- A lock can only be put on the stored row, so UPDATE, DELETE and SELECT ... FOR UPDATE work on the
-- newest committed version, whatever the read view says. One transaction thus sees two states of the
-- database: an old one when it only reads, and the present one when it locks.
--
-- PostgreSQL refuses to mix the two, and fails the statement. So does MariaDB from 11.6.2.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: SELECT sum(balance) AS total FROM account;
-- expect: rows (300)
B: UPDATE account SET balance = balance + 50;
-- This adds 1 to B's 150, which A has never seen.
A: UPDATE account SET balance = balance + 1 WHERE id = 1;
-- expect[postgres]: error serialization-failure
-- expect[mysql]: count 1
-- expect[mariadb >= 11.6.2]: error serialization-failure

-- A sees the version that it wrote itself, and the other row through its view. The table never held
-- this pair of values.
A: SELECT id, balance FROM account ORDER BY id;
-- expect[postgres]: error transaction-aborted
-- expect[mysql]: rows (1, 151), (2, 200)
-- expect[mariadb >= 11.6.2]: rows (1, 150), (2, 250)
A: COMMIT;
