# The statements of one setup block share a transaction, and so a time. The next block has its own.
setup
{
  CREATE TABLE t (id int, at timestamptz DEFAULT now());
  INSERT INTO t (id) VALUES (1);
  INSERT INTO t (id) VALUES (2);
}
setup { INSERT INTO t (id) VALUES (3); }
teardown { DROP TABLE t; }

session a
step show { SELECT count(*), count(DISTINCT at) FROM t; }

permutation show
permutation show
permutation show
permutation show
