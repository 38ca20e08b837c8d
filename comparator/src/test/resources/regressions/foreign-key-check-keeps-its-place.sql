-- title: A foreign key's check keeps the table lock that it waited for
CREATE TABLE t1 (id int PRIMARY KEY);
INSERT INTO t1 VALUES (1);
CREATE TABLE t2 (id int REFERENCES t1 (id));
C: BEGIN;
C: TRUNCATE t2;
B: BEGIN;
B: DELETE FROM t1;
A: TRUNCATE t2;
C: COMMIT;
