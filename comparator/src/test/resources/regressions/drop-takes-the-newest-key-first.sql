-- title: DROP TABLE locks the table of the newest foreign key first
CREATE TABLE t1 (id int PRIMARY KEY);
CREATE TABLE t2 (val int REFERENCES t1 (id));
CREATE TABLE t3 (id serial REFERENCES t1 (id));

B: BEGIN;
B: SELECT FROM t3;
A: DROP TABLE t1 CASCADE;
B: SELECT FROM t2;
