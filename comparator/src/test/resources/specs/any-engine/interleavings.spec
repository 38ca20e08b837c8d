# With no permutation, every interleaving runs. Two sessions may have one name.
setup { CREATE TABLE t (n int); }
teardown { DROP TABLE t; }

session twin
step add1 { INSERT INTO t VALUES (1); }
step see1 { SELECT sum(n) FROM t; }

session twin
step add2 { INSERT INTO t VALUES (2); }

session third
step warn { ROLLBACK; }
