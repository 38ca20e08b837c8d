-- title: Set a transaction's level in each engine's own way
-- level: default
-- invariant: SELECT first_read = second_read FROM seen
-- No one spelling sets a single transaction's level on both engines. PostgreSQL takes it with BEGIN,
-- and MySQL just before. In JDBC, setTransactionIsolation sends the right SQL for the whole session.
CREATE TABLE wallet (id int PRIMARY KEY, coins int);
CREATE TABLE seen (first_read int, second_read int);
INSERT INTO wallet VALUES (1, 100);

A[mysql]: SET TRANSACTION ISOLATION LEVEL REPEATABLE READ;

A[postgres]: BEGIN ISOLATION LEVEL REPEATABLE READ;
A[mysql]: BEGIN;
A: SELECT coins AS first_read FROM wallet WHERE id = 1 \gset
B: UPDATE wallet SET coins = 0 WHERE id = 1;
-- The level holds, whatever the session's default is.
A: SELECT coins AS second_read FROM wallet WHERE id = 1 \gset
-- expect: rows (100)
A: COMMIT;
A: INSERT INTO seen VALUES (:first_read, :second_read);
