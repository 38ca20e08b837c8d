-- title: Roll back after any error
-- level: default
-- on-error: retry
-- invariant: SELECT min(coins) = 90 AND sum(coins) = 200 FROM wallet
-- What is left of a transaction after an error depends on the engine and on the error. ROLLBACK leads
-- to the same clean state from all of them, and from there the transaction can be tried again.
CREATE TABLE wallet (id int PRIMARY KEY, coins int);
INSERT INTO wallet VALUES (1, 100), (2, 100);

A: BEGIN;
A: SELECT coins FROM wallet WHERE id = 2 FOR UPDATE;
B: BEGIN;
B: UPDATE wallet SET coins = coins - 10 WHERE id = 1;
-- NOWAIT fails as a lock timeout would, without the delay.
B: SELECT coins FROM wallet WHERE id = 2 FOR UPDATE NOWAIT;
-- expect: error lock-not-available
B: UPDATE wallet SET coins = coins + 10 WHERE id = 2;
-- expect: skipped
B: COMMIT;
A: COMMIT;
-- Nothing is left of the half-made transfer.
B: SELECT sum(coins) FROM wallet;
-- expect: rows (200)
