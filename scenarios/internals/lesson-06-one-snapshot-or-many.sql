-- title: Lesson 6: The levels differ in when they take a snapshot
-- level: repeatable-read
-- Read committed takes a new snapshot for each statement. Repeatable read and serializable take one
-- for the whole transaction: at its first statement, and not at BEGIN.
--
-- A transaction that the snapshot counts as running stays so, whatever the commit log says by now.
-- What it made is invisible, and what it ended is still there. Run this lesson at read committed as
-- well, and A's second read finds 50.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100);

A: BEGIN;
B: UPDATE account SET balance = 80 WHERE id = 1;
-- B committed after A's BEGIN, and A sees it: the snapshot is taken only now.
A: SELECT balance FROM account WHERE id = 1;
-- expect: rows (80)
A[postgres]: SELECT pg_current_snapshot() AS first \gset
B: UPDATE account SET balance = 50 WHERE id = 1;
A: SELECT balance FROM account WHERE id = 1;
-- expect: rows (80)
A[postgres]: SELECT pg_current_snapshot()::text = :'first' AS same_snapshot;
-- expect: rows (true)

-- A is reading a version that a committed transaction has ended.
A[postgres]: SELECT ctid, xmax <> 0 AS has_xmax FROM account;
-- expect: rows ('(0,2)', true)
A: COMMIT;
A: SELECT balance FROM account WHERE id = 1;
-- expect: rows (50)
