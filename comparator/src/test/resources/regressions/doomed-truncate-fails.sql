-- title: A doomed transaction meets its old edge again when it truncates
CREATE TABLE t1 (grp int);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
C: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT nullif(grp, 1) FROM t1;
C: INSERT INTO t1 VALUES (4);
A: INSERT INTO t1 VALUES (7);
A: TRUNCATE t1;
C: SELECT FROM t1;
C: COMMIT;
