# b cannot go on before a does, so its step is cancelled after PGISOLATIONTIMEOUT seconds.
setup { CREATE TABLE t (n int); }
teardown { DROP TABLE t; }

session a
step a_lock { BEGIN; LOCK TABLE t; }
step a_end { COMMIT; }

session b
step b_read { SELECT n FROM t; }

permutation a_lock b_read b_read a_end
