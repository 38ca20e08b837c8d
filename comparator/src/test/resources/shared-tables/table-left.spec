# The teardown drops one table of two, and the other grows.
setup
{
  CREATE TABLE t (id int);
  CREATE TABLE IF NOT EXISTS log (id int);
  INSERT INTO log VALUES (1);
}
teardown { DROP TABLE t; }

session a
step show { SELECT count(*) FROM log; }

permutation show
permutation show
permutation show
permutation show
