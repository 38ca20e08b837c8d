-- title: Lesson 11: Serializable remembers what was read
-- level: serializable
-- Serializable reads from a snapshot, as repeatable read does, and leaves a SIREAD lock on what it has
-- read. That lock blocks nobody. It lets a later writer notice that the reader missed its change, and
-- so has to come before it in any serial order: a read-write edge.
--
-- One edge is harmless. With an edge in and an edge out, a transaction may be on a cycle, and somebody
-- is aborted. Here each checks that the two accounts together can bear a withdrawal of 250. MySQL takes
-- real locks for the reads, and ends the same race with a deadlock.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
B: BEGIN;
A: SELECT sum(balance) FROM account;
B: SELECT sum(balance) FROM account;
-- A scan of the whole table locks the whole table, rows to come included.
C[postgres]: SELECT locktype, relation::regclass FROM pg_locks WHERE mode = 'SIReadLock';
-- expect: rows ('relation', 'account'), ('relation', 'account')

-- A writes what B has read, so B comes before A.
A: UPDATE account SET balance = balance - 250 WHERE id = 1;
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits

-- B writes what A has read, so A comes before B. Nothing fails until one of them has committed.
B: UPDATE account SET balance = balance - 250 WHERE id = 2;
-- expect[postgres]: no wait, count 1
-- expect[mysql]: error deadlock
A: COMMIT;
-- expect: ok

-- A's lock outlives A, for as long as a transaction that overlapped it is open.
C[postgres]: SELECT count(*) FROM pg_locks WHERE mode = 'SIReadLock' AND relation = 'account'::regclass;
-- expect: rows (2)
B: COMMIT;
-- expect[postgres]: error serialization-failure
C[postgres]: SELECT count(*) FROM pg_locks WHERE mode = 'SIReadLock';
-- expect: rows (0)
