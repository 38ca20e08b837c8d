-- title: Serializable, and refused all the same
-- level: serializable
-- schedule: R1(x) W2(x) C2 R3(y) C3 W1(y) C1
-- The schedule is equivalent to T3, T1, T2, although T2 commits before T3 begins. Protocols accept
-- only some serializable schedules, and this is not one of them.
--
-- Two-phase locking makes T2 wait for T1, and so does MySQL. Timestamp ordering aborts T1. So does
-- PostgreSQL, which sees two read-write edges in a row and does not check whether they are part of
-- a cycle.
CREATE TABLE items (name varchar(40) PRIMARY KEY, written_by varchar(20));
INSERT INTO items VALUES ('x', 'initial'), ('y', 'initial');

T1: BEGIN;
T1: SELECT * FROM items WHERE name = 'x';
-- expect: rows ('x', 'initial')
T2: BEGIN;
T2: UPDATE items SET written_by = 'T2' WHERE name = 'x';
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 1
T2: COMMIT;
-- expect: ok
T3: BEGIN;
T3: SELECT * FROM items WHERE name = 'y';
-- expect: rows ('y', 'initial')
T3: COMMIT;
-- expect: ok
T1: UPDATE items SET written_by = 'T1' WHERE name = 'y';
-- expect[postgres]: error serialization-failure
-- expect[mysql]: no wait, count 1
T1: COMMIT;
-- expect: ok
