-- title: A lock timeout leaves half a transfer to commit on MySQL
-- level: default
-- fixed-by: roll-back-on-any-error
-- invariant: SELECT sum(coins) = 200 FROM wallet
-- The second half of B's transfer times out on a lock, and B commits anyway. On PostgreSQL nothing
-- is saved. On MySQL the first half is, and ten coins are gone.
--
-- Unlike a deadlock, InnoDB's timeout undoes only the statement, unless the server was started with
-- innodb_rollback_on_timeout. On PostgreSQL any error fails the transaction.
--
-- Roll back after any error.
CREATE TABLE wallet (id int PRIMARY KEY, coins int);
INSERT INTO wallet VALUES (1, 100), (2, 100);

B[postgres]: SET lock_timeout = '500ms';
B[mysql]: SET innodb_lock_wait_timeout = 1;
A: BEGIN;
A: SELECT coins FROM wallet WHERE id = 2 FOR UPDATE;
B: BEGIN;
B: UPDATE wallet SET coins = coins - 10 WHERE id = 1;
B: UPDATE wallet SET coins = coins + 10 WHERE id = 2;
-- expect: waits, error lock-not-available

-- A is slow. MySQL's shortest timeout is a second, and it looks for expired waits once a second.
A[postgres]: SELECT 0 FROM pg_sleep(1);
A[mysql]: SELECT SLEEP(2.5);
B: COMMIT;
A: COMMIT;
A: SELECT sum(coins) FROM wallet;
-- expect[postgres]: rows (200)
-- expect[mysql]: rows (190)
