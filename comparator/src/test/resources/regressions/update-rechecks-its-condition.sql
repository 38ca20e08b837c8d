-- title: An UPDATE that waited tests its condition again on the new version
CREATE TABLE t1 (id int, val int);
INSERT INTO t1 VALUES (1, 10), (2, 20);

A: BEGIN;
A: UPDATE t1 SET val = val + 10;
B: UPDATE t1 SET val = 0 WHERE val = 20 RETURNING id;
A: COMMIT;
