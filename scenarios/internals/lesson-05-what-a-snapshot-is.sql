-- title: Lesson 5: A snapshot holds ids and no data
-- level: read-committed
-- A snapshot copies no rows. It says which ids had ended when it was taken, and is written
-- xmin:xmax:xip. All ids below xmin had ended, none from xmax on had, and xip lists those in between
-- that were still running.
--
-- It is often said that xmax is the next id to be handed out. It is the newest id that has ended,
-- plus one: with 500 running and nothing newer ended, the snapshot is 500:500: and its list is empty.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: UPDATE account SET balance = 110 WHERE id = 1;
A[postgres]: SELECT pg_current_xact_id() AS id \gset
B: BEGIN;
B: UPDATE account SET balance = 220 WHERE id = 2;
B[postgres]: SELECT pg_current_xact_id() AS id \gset

-- Two ids are in use, and the snapshot lists neither: "from xmax on" covers both.
C[postgres]: SELECT pg_current_snapshot() AS early \gset
C[postgres]: SELECT pg_snapshot_xmin(:'early') = :'A.id' AS xmin_is_a,
  pg_snapshot_xmax(:'early') = :'A.id' AS xmax_is_a,
  (SELECT count(*) FROM pg_snapshot_xip(:'early')) AS listed;
-- expect: rows (true, true, 0)

-- The younger one ends. That moves xmax past both, so A has to be listed.
B: COMMIT;
C[postgres]: SELECT pg_current_snapshot() AS late \gset
C[postgres]: SELECT pg_snapshot_xmax(:'late') > :'B.id' AS xmax_is_past_b, listed = :'A.id' AS lists_a
  FROM pg_snapshot_xip(:'late') AS listed;
-- expect: rows (true, true)
C: SELECT id, balance FROM account ORDER BY id;
-- expect: rows (1, 100), (2, 220)
A: COMMIT;

-- A snapshot never changes its mind. To the later one, A is still running.
C[postgres]: SELECT pg_visible_in_snapshot(:'A.id', :'late') AS sees_a,
  pg_visible_in_snapshot(:'B.id', :'late') AS sees_b;
-- expect: rows (false, true)
