# Besides dropping the table, the teardown takes a lock in one permutation of the four.
setup { CREATE TABLE t (id int); INSERT INTO t VALUES (1); }
teardown { SELECT pg_advisory_lock(id) FROM t; DROP TABLE t; }

session a
step move { UPDATE t SET id = 2; }
step try  { SELECT pg_try_advisory_xact_lock(2); }

permutation try
permutation try
permutation move
permutation try
