# What a session sets or holds outlasts the permutation.
setup { CREATE TABLE t (id int PRIMARY KEY); INSERT INTO t VALUES (2), (1); }
teardown { DROP TABLE t; }

session a
step scan { SET enable_seqscan = off; SET enable_bitmapscan = off; }
step show { SELECT id FROM t WHERE id > 0; }
step hold { SELECT pg_advisory_lock(1); }

session b
step try  { SELECT pg_try_advisory_xact_lock(1); }

permutation show try
permutation show try
permutation scan hold
permutation show try
permutation show try
