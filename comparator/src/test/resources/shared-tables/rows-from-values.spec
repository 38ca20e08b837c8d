# One row of a VALUES list can be many, which fill the page sooner.
setup
{
  CREATE TABLE t (id int, v int);
  INSERT INTO t VALUES (generate_series(1, 70), 0);
}
teardown { DROP TABLE t; }

session a
step a1 { UPDATE t SET v = 1 WHERE id <= 30; }
step a2 { SELECT string_agg(id::text, ' ') FROM t; }

session b
step b1 { UPDATE t SET v = 2 WHERE id > 40; }
step b2 { SELECT string_agg(id::text, ' ') FROM t; }
