# Markers hold back the report of a step, and free each other in any order.
setup { CREATE TABLE t (id int PRIMARY KEY, n int); INSERT INTO t VALUES (1, 0), (2, 0); }
teardown { DROP TABLE t; }

session a
step a_lock { BEGIN; UPDATE t SET n = n + 1; }
step a_end { COMMIT; }

session b
step b_write { UPDATE t SET n = n + 10 WHERE id = 1 RETURNING n; }
step b_read { SELECT sum(n) FROM t; }

session c
step c_write { UPDATE t SET n = n + 100 WHERE id = 2 RETURNING n; }
step c_read { SELECT n FROM t WHERE id = 2; }
step c_warn { COMMIT; }

permutation a_lock b_write c_write a_end b_read
permutation a_lock b_write(c_write) c_write a_end b_read
permutation a_lock b_write c_read(b_write) a_end c_warn
permutation b_read(*) c_read(*) a_end(*) b_read c_read
permutation b_read(c_read) c_read
permutation b_read(c_warn notices 2) c_warn c_read c_warn b_read
permutation a_lock b_read(*, c_write) c_write(*) a_end(b_read)
