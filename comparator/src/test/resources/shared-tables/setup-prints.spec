# A setup's last rows are printed before each permutation.
setup { CREATE TABLE t (id int); INSERT INTO t VALUES (1) RETURNING id; }
teardown { DROP TABLE t; }

session a
step show { TABLE t; }

permutation show
permutation show
permutation show
