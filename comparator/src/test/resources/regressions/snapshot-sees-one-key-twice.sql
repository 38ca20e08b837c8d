-- title: A self-join on a key that the snapshot sees twice
CREATE TABLE t1 (id text PRIMARY KEY, val int);
INSERT INTO t1 VALUES ('k2');
A: BEGIN;
A: DELETE FROM t1;
B: BEGIN ISOLATION LEVEL REPEATABLE READ;
B: INSERT INTO t1 VALUES ('k2');
B: SELECT b.val FROM t1 a JOIN t1 b ON b.id = a.id WHERE a.id = 'k2';
A: COMMIT;
