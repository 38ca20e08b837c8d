# A step for a busy session holds the permutation until a timer frees that session.
setup { CREATE TABLE t (id int PRIMARY KEY, n int); INSERT INTO t VALUES (1, 0), (2, 0); }
teardown { DROP TABLE t; }

session a
setup { BEGIN; SET LOCAL deadlock_timeout = '100s'; }
step a_one { UPDATE t SET n = 1 WHERE id = 1; }
step a_two { UPDATE t SET n = 1 WHERE id = 2; }
step a_nap { SELECT pg_sleep(0.6); }
step a_end { COMMIT; }

session b
setup { BEGIN; SET LOCAL deadlock_timeout = '300ms'; }
step b_hurry { SET LOCAL lock_timeout = '300ms'; }
step b_two { UPDATE t SET n = 2 WHERE id = 2; }
step b_one { UPDATE t SET n = 2 WHERE id = 1; }
step b_end { COMMIT; }

permutation a_one b_two a_two(b_one) b_one b_end a_end
permutation a_one b_hurry b_one b_end a_end
permutation a_one b_hurry b_one a_nap a_end b_end
