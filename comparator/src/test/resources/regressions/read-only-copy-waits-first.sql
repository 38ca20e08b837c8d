-- title: CREATE TABLE AS locks what it reads before a read-only transaction refuses it
CREATE TABLE t1 (val int);

B: BEGIN;
A: BEGIN READ ONLY;
B: ALTER TABLE t1 ALTER COLUMN val TYPE bigint;
A: CREATE TABLE copy_a AS SELECT id FROM t1;
