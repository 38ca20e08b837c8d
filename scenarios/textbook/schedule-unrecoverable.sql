-- title: An unrecoverable schedule
-- level: read-uncommitted
-- schedule: W1(x) R2(x) W2(y) C2 A1
-- T2 reads T1's write, acts on it and commits. Then T1 aborts, and T2's commit rests on a value
-- that never existed.
--
-- Any read lock prevents this. MySQL at read uncommitted really does it. PostgreSQL shows no
-- uncommitted write at any level.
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
T2: COMMIT;
-- expect: ok
T1: ROLLBACK;
