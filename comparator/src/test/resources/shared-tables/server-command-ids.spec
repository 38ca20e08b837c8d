# The rows remember how many commands came before theirs.
setup { CREATE TABLE t (id int PRIMARY KEY); INSERT INTO t VALUES (1); }
teardown { DROP TABLE t; }

session a
step show { SELECT cmax FROM t; }

permutation show
permutation show
permutation show
permutation show
