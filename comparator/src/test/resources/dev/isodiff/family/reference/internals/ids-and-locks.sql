-- Ids and locks in the ways that people print them, none of which may show as a difference.
CREATE TABLE t (id int PRIMARY KEY, j int);
INSERT INTO t VALUES (1, 0), (2, 0);

A: BEGIN;
A: SELECT age(xmin), id FROM t;
A: UPDATE t SET j = 1 WHERE id = 1;
A: SELECT age(xmin), age(xmax), id, cmin, cmax FROM t;
A: SELECT xmin = pg_current_xact_id()::xid, xmin::text::bigint - txid_current() = 0, xmin::text = txid_current()::text, xmax = 0, xmax <> 0, xmax = '0', xid(pg_current_xact_id()) = xmin FROM t;
A: SELECT pg_xact_status(xmin::text::xid8) = 'committed', txid_status(xmin::text::bigint) = 'committed' FROM t;
A: SELECT pg_xact_status('2'), pg_snapshot_xmin('10:20:11,15'), pg_snapshot_xmax('10:20:11,15'), pg_visible_in_snapshot('11', '10:20:11,15'), pg_visible_in_snapshot('12', '10:20:11,15'), pg_visible_in_snapshot('20', '10:20:11,15');
A: SELECT * FROM pg_snapshot_xip('10:20:11,15');
A: SELECT txid_snapshot_xip('10:20:11,15');
A: SELECT txid_snapshot_xmin(txid_current_snapshot()) = txid_current(), pg_snapshot_xmax(pg_current_snapshot()) <= pg_current_xact_id();
A: SELECT id FROM t WHERE ctid = '(0,2)';
A: SELECT max(ctid), min(ctid) FROM t;
A: SELECT locktype, relation::regclass, mode, granted FROM pg_locks WHERE pid = pg_backend_pid();
A: SELECT locktype, mode FROM pg_locks WHERE relation = 't'::regclass;
B: UPDATE t SET j = 2 WHERE id = 1;
A: SELECT * FROM pg_locks;
A: SELECT pid, locktype, relation, transactionid, virtualxid, mode, pg_blocking_pids(pid) FROM pg_locks WHERE NOT granted;
A: SELECT cardinality(pg_blocking_pids(pid)), pg_blocking_pids(pid) = ARRAY[pg_backend_pid()] FROM pg_locks WHERE NOT granted;
A: COMMIT;
