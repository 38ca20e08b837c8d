-- title: DROP waits for a dependent foreign key before it refuses
CREATE TABLE t1 (id bigint PRIMARY KEY, grp int, val int);
CREATE TABLE t2 (id int REFERENCES t1 (id));
B: BEGIN;
B: INSERT INTO t1 (id, grp, val) SELECT id, grp, val FROM t1;
A: DROP TABLE IF EXISTS t1;
C: DROP TABLE IF EXISTS t2;
B: INSERT INTO t2 VALUES (4);
