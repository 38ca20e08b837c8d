-- title: A right join that turns inner reads its tables as written
CREATE TABLE t1 (id int PRIMARY KEY, grp int, val int);
INSERT INTO t1 VALUES (3);
CREATE TABLE t2 (val int);
CREATE TABLE t3 (id bigint PRIMARY KEY);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: INSERT INTO t2 VALUES (8);
A: UPDATE t1 SET grp = 1;
A: COMMIT;
B: SELECT a.val FROM t1 a RIGHT JOIN t3 b ON b.id = a.id WHERE a.id = 3;
B: INSERT INTO t1 VALUES (7);
