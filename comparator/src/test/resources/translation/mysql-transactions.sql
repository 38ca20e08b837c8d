-- written-for: mysql
-- level: read-committed
-- Each way to choose a level or begin a transaction has its effect: these reads keep their snapshots.
CREATE TABLE t (id int PRIMARY KEY, n int);
INSERT INTO t VALUES (1, 0);

A: SET TRANSACTION ISOLATION LEVEL REPEATABLE READ;
A: START TRANSACTION;
A: SELECT n FROM t;
B: SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ;
B: SET autocommit = 0;
B: SELECT n FROM t;
W: UPDATE t SET n = 1;
A: SELECT n FROM t;
-- expect: rows (0)
B: SELECT n FROM t;
-- expect: rows (0)
A: COMMIT;
B: COMMIT;
B: SELECT n FROM t;
-- expect: rows (1)
A: BEGIN;
A: SELECT n FROM t;
W: UPDATE t SET n = 2;
A: SELECT n FROM t;
-- expect: rows (2)
B: SELECT n FROM t;
-- expect: rows (1)
B: SET autocommit = 1;
B: SELECT n FROM t;
-- expect: rows (2)
A: ROLLBACK;
A: SET TRANSACTION READ ONLY;
A: SELECT n FROM t;
A: UPDATE t SET n = n;
-- expect: count 1
R: SET TRANSACTION READ ONLY;
R: UPDATE t SET n = 9;
-- expect: error read-only-transaction
B: START TRANSACTION WITH CONSISTENT SNAPSHOT;
W: UPDATE t SET n = 3;
B: SELECT n FROM t;
-- expect: rows (2)
B: COMMIT;
