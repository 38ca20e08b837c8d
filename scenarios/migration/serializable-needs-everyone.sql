-- title: PostgreSQL's serializable protects only against other serializable transactions
-- level: serializable
-- fixed-by: serializable-retry, lock-what-you-check
-- invariant: SELECT sum(on_duty) >= 1 FROM guard
-- Two guards each check that both are on duty, and leave, but B's code runs at read committed and
-- checks inside its UPDATE. On MySQL A's level is enough to keep a guard. On PostgreSQL both leave.
--
-- InnoDB's serializable reads take real locks, which every writer must respect. PostgreSQL tracks
-- conflicts only among serializable transactions, and B is not one.
--
-- Run every transaction that touches the rule at serializable, or lock the rows that you check.
CREATE TABLE guard (id int PRIMARY KEY, on_duty int);
INSERT INTO guard VALUES (1, 1), (2, 1);

B[postgres]: SET default_transaction_isolation = 'read committed';
B[mysql]: SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED;
A: BEGIN;
A: SELECT on_duty AS covered FROM guard WHERE id = 2 \gset
-- B changes the row that A has just relied on.
B[postgres]: UPDATE guard me SET on_duty = 0 FROM guard other WHERE me.id = 2 AND other.id = 1 AND other.on_duty = 1;
B[mysql]: UPDATE guard me, guard other SET me.on_duty = 0 WHERE me.id = 2 AND other.id = 1 AND other.on_duty = 1;
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 0
A: UPDATE guard SET on_duty = 0 WHERE id = 1 AND :covered = 1;
A: COMMIT;
-- expect: ok
