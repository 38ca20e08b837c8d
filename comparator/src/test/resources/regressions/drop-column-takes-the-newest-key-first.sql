-- title: DROP COLUMN does not tell its own foreign keys from those that need it
CREATE TABLE t1 (id serial PRIMARY KEY);
CREATE TABLE t3 (id serial PRIMARY KEY);
CREATE TABLE t4 (r0 int REFERENCES t1 (id));
ALTER TABLE t1 ADD FOREIGN KEY (id) REFERENCES t3 (id);

B: BEGIN;
B: SELECT FROM t3;
A: ALTER TABLE t1 DROP COLUMN id CASCADE;
B: SELECT FROM t4;
