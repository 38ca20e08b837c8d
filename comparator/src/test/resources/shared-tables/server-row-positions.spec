# A sample is drawn by the rows' places on the page.
setup
{
  CREATE TABLE t (id int);
  INSERT INTO t VALUES (1), (2), (3), (4), (5), (6), (7), (8);
}
teardown { DROP TABLE t; }

session a
step a1 { SELECT id FROM t TABLESAMPLE BERNOULLI (50) REPEATABLE (1); }
step a2 { SELECT 1; }

session b
step b1 { SELECT 2; }
step b2 { SELECT 3; }
