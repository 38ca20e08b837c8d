-- title: A cascade of aborts
-- level: read-uncommitted
-- schedule: W1(x) R2(x) W2(y) R3(y) A1 A2 A3
-- T2 reads T1's uncommitted write, and T3 reads T2's. When T1 aborts, both must follow.
--
-- Timestamp ordering lets the reads happen and aborts all three; strict locking makes the readers
-- wait instead. MySQL at read uncommitted shows the dirty values, and leaves the aborts to the
-- application.
CREATE TABLE items (name varchar(40) PRIMARY KEY, written_by varchar(20));
INSERT INTO items VALUES ('x', 'initial'), ('y', 'initial');

T1: BEGIN;
T1: UPDATE items SET written_by = 'T1' WHERE name = 'x';
-- expect: no wait, count 1
T2: BEGIN;
T2: SELECT * FROM items WHERE name = 'x';
-- expect[postgres]: rows ('x', 'initial')
-- expect[mysql]: rows ('x', 'T1')
T2: UPDATE items SET written_by = 'T2' WHERE name = 'y';
-- expect: no wait, count 1
T3: BEGIN;
T3: SELECT * FROM items WHERE name = 'y';
-- expect[postgres]: rows ('y', 'initial')
-- expect[mysql]: rows ('y', 'T2')
T1: ROLLBACK;
T2: ROLLBACK;
T3: ROLLBACK;
