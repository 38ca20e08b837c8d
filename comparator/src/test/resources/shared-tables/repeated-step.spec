# A step that a permutation repeats writes its rows each time.
setup
{
  CREATE TABLE t (id int, v int, pad char(40));
  INSERT INTO t VALUES (1, 0, repeat('é', 40)), (2, 0, repeat('é', 40));
}
teardown { DROP TABLE t; }

session a
step u { UPDATE t SET v = v + 1 WHERE id = (SELECT id FROM t LIMIT 1) RETURNING id; }

permutation u u u u u u u u u u u u u u u u u u u u u u u u u
permutation u u u u u u u u u u u u u u u u u u u u u u u u u
permutation u u u u u u u u u u u u u u u u u u u u u u u u u
permutation u u u u u u u u u u u u u u u u u u u u u u u u u
permutation u u u u u u u u u u u u u u u u u u u u u u u u u
permutation u u u u u u u u u u u u u u u u u u u u u u u u u
permutation u u u u u u u u u u u u u u u u u u u u u u u u u
