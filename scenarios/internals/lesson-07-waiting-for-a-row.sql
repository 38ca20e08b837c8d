-- title: Lesson 7: A writer waits for a transaction, and then looks again
-- level: read-committed
-- No lock table holds a row's lock: the xmax in the version is the lock. Each transaction holds a lock
-- on its own id, and a writer who finds a running id in xmax waits by asking for that one.
--
-- When the holder commits, the version that the writer found is out of date. At read committed it
-- follows the chain to the newest version and tests its WHERE again. At the stronger levels it may not
-- see that version, and fails with 40001.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: UPDATE account SET balance = balance - 60;
A[postgres]: SELECT pg_current_xact_id()::xid AS id, pg_backend_pid() AS process \gset
-- A holds two rows, and pg_locks lists neither.
C[postgres]: SELECT count(*) FROM pg_locks WHERE locktype = 'tuple';
-- expect: rows (0)

-- In B's snapshot the balances are 100 and 200, so both rows match.
B: UPDATE account SET balance = balance - 50 WHERE balance >= 50;
-- expect: waits, count 1
C[postgres]: SELECT locktype, mode, transactionid = :'A.id' AS on_a,
  :A.process = ANY (pg_blocking_pids(pid)) AS blocked_by_a
  FROM pg_locks WHERE NOT granted;
-- expect: rows ('transactionid', 'ShareLock', true, true)

-- The tuple lock is B's. It is only the first place in line for that version.
C[postgres]: SELECT page, tuple, pid = :A.process AS held_by_a FROM pg_locks WHERE locktype = 'tuple';
-- expect: rows (0, 1, false)
A: COMMIT;

-- B found 40 in the first row and left it. In the second it took 50 from 140, not from 200.
C: SELECT id, balance FROM account ORDER BY id;
-- expect: rows (1, 40), (2, 90)
