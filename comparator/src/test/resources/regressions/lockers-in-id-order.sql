-- title: A writer waits for several lockers in the order of their ids
CREATE TABLE t1 (id text, grp int, val int);
INSERT INTO t1 VALUES ('k1', 2, 10), ('k2', 1, 20);

B: BEGIN;
B: UPDATE t1 SET grp = 2 WHERE id = 'k2';
C: SELECT val FROM t1 FOR SHARE;
B: SELECT id FROM t1 FOR SHARE;
A: DELETE FROM t1;
