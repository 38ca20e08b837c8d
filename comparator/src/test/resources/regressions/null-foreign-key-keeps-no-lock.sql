-- title: A null foreign key leaves no lock on the parent table
CREATE TABLE t1 (id int PRIMARY KEY);
CREATE TABLE t2 (id bigint, parent_id bigint REFERENCES t1 (id));

B: BEGIN;
B: INSERT INTO t2 VALUES (5);
A: ALTER TABLE t1 ADD COLUMN note text;
