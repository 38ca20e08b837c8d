-- title: Wait-die against wound-wait
-- level: read-committed
-- schedule: W1(x) W2(y) W3(x) W1(y) C2 C1 C3
-- The youngest transaction wants the oldest's item, and the oldest wants the middle one's. There is
-- no deadlock, yet both ways of avoiding one abort somebody: wait-die T3, and wound-wait T2.
--
-- Both engines detect deadlocks instead of avoiding them, so they only wait.
CREATE TABLE items (name varchar(40) PRIMARY KEY, written_by varchar(20));
INSERT INTO items VALUES ('x', 'initial'), ('y', 'initial');

T1: BEGIN;
T1: UPDATE items SET written_by = 'T1' WHERE name = 'x';
-- expect: no wait, count 1
T2: BEGIN;
T2: UPDATE items SET written_by = 'T2' WHERE name = 'y';
-- expect: no wait, count 1
T3: BEGIN;
T3: UPDATE items SET written_by = 'T3' WHERE name = 'x';
-- expect: waits, count 1
T1: UPDATE items SET written_by = 'T1' WHERE name = 'y';
-- expect: waits, count 1
T2: COMMIT;
-- expect: ok
T1: COMMIT;
-- expect: ok
T3: COMMIT;
-- expect: ok
