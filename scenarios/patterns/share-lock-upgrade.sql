-- title: Two readers with shared locks deadlock when both write
-- level: read-committed
-- fixed-by: select-for-update, atomic-update
-- A and B each read a row FOR SHARE, and then update it. One dies in a deadlock, on both engines.
--
-- Shared locks go together, so both get one. An UPDATE needs the row to itself, and waits for the
-- other's shared lock. On MySQL at serializable, every plain SELECT in a transaction takes such a lock.
--
-- Take the exclusive lock when you read, or do the work in one UPDATE.
CREATE TABLE stock (id int PRIMARY KEY, units int);
INSERT INTO stock VALUES (1, 10);

A: BEGIN;
B: BEGIN;
A[postgres]: SELECT units FROM stock WHERE id = 1 FOR SHARE;
A[mysql]: SELECT units FROM stock WHERE id = 1 LOCK IN SHARE MODE;
B[postgres]: SELECT units FROM stock WHERE id = 1 FOR SHARE;
B[mysql]: SELECT units FROM stock WHERE id = 1 LOCK IN SHARE MODE;
A: UPDATE stock SET units = 9 WHERE id = 1;
-- expect: waits, count 1
B: UPDATE stock SET units = 8 WHERE id = 1;
-- expect: error deadlock
A: COMMIT;
B: COMMIT;
