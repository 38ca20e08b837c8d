-- title: A join that reaches a row twice deletes it once
CREATE TABLE t1 (id int, grp int, val int);

B: BEGIN;
B: WITH c AS (DELETE FROM t1) SELECT id FROM t1;
B: INSERT INTO t1 (id, grp, val) SELECT 3, 3, 30;
A: INSERT INTO t1 (id, grp, val) SELECT 5, 3, coalesce(sum(val)) FROM t1;
B: COMMIT;
B: DELETE FROM t1 a USING t1 b;
