-- title: A transaction that rewrites a table is not read-only
CREATE TABLE t2 (val int, parent_id int);
INSERT INTO t2 VALUES (1);
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: ALTER TABLE t2 ALTER COLUMN val TYPE numeric;
B: UPDATE t2 SET parent_id = 2;
A: COMMIT;
B: INSERT INTO t2 VALUES (8);
