# The connection that sets up holds the lock already, and any other would wait for it.
setup { CREATE TABLE t (got boolean); INSERT INTO t VALUES (pg_try_advisory_lock(1)); }
teardown { DROP TABLE t; }

session a
step show { TABLE t; }

permutation show
permutation show
permutation show
