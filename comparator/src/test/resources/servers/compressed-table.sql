-- title: A compressed table, which needs a tablespace of its own
setup[mysql]: CREATE TABLE t (id int PRIMARY KEY, v int) ROW_FORMAT=COMPRESSED;

A[mysql]: INSERT INTO t VALUES (1, 1);
B[mysql]: SELECT * FROM t;
-- expect: rows (1, 1)
