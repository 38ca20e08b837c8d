-- title: A change of type makes the constraints' indexes anew, and then the others
CREATE TABLE t1 (id int, grp int, val int NULL);
CREATE UNIQUE INDEX ON t1 (val);
INSERT INTO t1 VALUES (4, 2, 40);
B: ALTER TABLE t1 ADD CONSTRAINT rule_b UNIQUE (val);
A: ALTER TABLE t1 ALTER COLUMN val TYPE numeric;
B: INSERT INTO t1 VALUES (6, 2, 40);
