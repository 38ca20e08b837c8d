-- title: Three inserts of one key, and the first rolls back
-- level: default
-- fixed-by: advisory-lock
-- invariant: SELECT count(*) = 1 FROM claim
-- B and C both wait behind A's insert, and A rolls back. One of them gets the key, and which one is
-- a true race on both engines. The loser gets a duplicate-key error on PostgreSQL, and on MySQL
-- usually a deadlock, which code that only catches duplicates does not expect.
--
-- InnoDB gives both waiters a shared lock, and each then needs the other to let go before it can
-- insert. On PostgreSQL both simply try again, and the slower finds the faster one's row.
--
-- Treat a deadlock as a reason to retry, or make the inserters take turns.
CREATE TABLE claim (id int PRIMARY KEY);

A: BEGIN;
A: INSERT INTO claim VALUES (7);
B: INSERT INTO claim VALUES (7);
-- expect: waits
C: INSERT INTO claim VALUES (7);
-- expect: waits

-- This frees both at once.
A: ROLLBACK;
A: SELECT id FROM claim;
-- expect: rows (7)
