-- title: View-serializable, but not conflict-serializable
-- level: read-committed
-- schedule: R1(x) W2(x) C2 W1(x) C1 W3(x) C3
-- T1 and T2 form a cycle. But nobody reads what either wrote, and T3 overwrites both without
-- reading, so the outcome is that of T1, T2, T3.
--
-- No protocol that goes by conflicts accepts the schedule as it is. At read committed both engines
-- run it unchanged.
CREATE TABLE items (name varchar(40) PRIMARY KEY, written_by varchar(20));
INSERT INTO items VALUES ('x', 'initial');

T1: BEGIN;
T1: SELECT * FROM items WHERE name = 'x';
-- expect: rows ('x', 'initial')
T2: BEGIN;
T2: UPDATE items SET written_by = 'T2' WHERE name = 'x';
-- expect: no wait, count 1
T2: COMMIT;
-- expect: ok
T1: UPDATE items SET written_by = 'T1' WHERE name = 'x';
-- expect: no wait, count 1
T1: COMMIT;
-- expect: ok
T3: BEGIN;
T3: UPDATE items SET written_by = 'T3' WHERE name = 'x';
-- expect: no wait, count 1
T3: COMMIT;
-- expect: ok
