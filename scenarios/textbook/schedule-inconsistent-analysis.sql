-- title: Inconsistent analysis
-- level: read-committed
-- schedule: R1(x) W2(x) W2(y) C2 R1(y) C1
-- T1 reads x before T2 changes x and y, and reads y afterwards. It reads only committed data, yet
-- sees a pair of values that never stood together.
--
-- The schedule is strict and still not serializable. Read committed allows it, in the book and on
-- both engines.
CREATE TABLE items (name varchar(40) PRIMARY KEY, written_by varchar(20));
INSERT INTO items VALUES ('x', 'initial'), ('y', 'initial');

T1: BEGIN;
T1: SELECT * FROM items WHERE name = 'x';
-- expect: rows ('x', 'initial')
T2: BEGIN;
T2: UPDATE items SET written_by = 'T2' WHERE name = 'x';
-- expect: no wait, count 1
T2: UPDATE items SET written_by = 'T2' WHERE name = 'y';
-- expect: no wait, count 1
T2: COMMIT;
-- expect: ok
T1: SELECT * FROM items WHERE name = 'y';
-- expect: rows ('y', 'T2')
T1: COMMIT;
-- expect: ok
