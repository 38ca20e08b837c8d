-- title: Of two pivots, a commit dooms the one that took its SIREAD lock first
CREATE TABLE t1 (id text);
INSERT INTO t1 VALUES (20);
CREATE TABLE t3 (id text, grp int, val int, PRIMARY KEY (id));
INSERT INTO t3 VALUES ('k1', 2, 10), ('k2', 1, 20);
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
C: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: SELECT FROM t1;
A: SELECT sum(val) FROM t3;
B: UPDATE t3 SET val = val WHERE val % 20 = 0;
C: UPDATE t3 SET val = val WHERE id < 'k2';
A: DELETE FROM t1;
C: COMMIT;
B: SELECT id FROM t1 a;
