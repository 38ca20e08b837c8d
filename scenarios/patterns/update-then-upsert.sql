-- title: Update by the primary key, and upsert only a missing row
-- level: read-committed
-- invariant: SELECT count(*) = 4 AND sum(v) = 3 FROM pref
-- When REPLACE or an upsert meets an existing key, InnoDB may lock the gap before it too. An UPDATE by
-- the primary key never does. So make the natural key the primary key, try an UPDATE first, and use
-- the upsert only if that matched no row.
--
-- Run it at read committed, where an UPDATE that finds nothing locks no gap either.
CREATE TABLE pref (k int PRIMARY KEY, v int);
INSERT INTO pref VALUES (10, 0), (20, 0), (30, 0);

A: BEGIN;
B: BEGIN;
A: UPDATE pref SET v = 1 WHERE k = 20;
B: UPDATE pref SET v = 2 WHERE k = 20;
-- expect: waits, count 1
A: UPDATE pref SET v = 1 WHERE k = 15;
-- expect: count 0
-- B is queued for the record 20 alone, so the gap before it is free.
A[postgres]: INSERT INTO pref VALUES (15, 1) ON CONFLICT (k) DO UPDATE SET v = 1;
A[mysql]: INSERT INTO pref VALUES (15, 1) ON DUPLICATE KEY UPDATE v = 1;
-- expect: no wait, count 1
A: COMMIT;
B: COMMIT;
