-- title: Overlapping bookings: a deadlock on PostgreSQL, and no check on MySQL
-- level: default
-- fixed-by: lock-the-parent-row
-- PostgreSQL can forbid overlapping ranges with an exclusion constraint. MySQL has none, so the same
-- inserts all succeed there. On PostgreSQL plain inserts can now deadlock.
--
-- The constraint stores its row first and looks for overlaps afterwards. So B's row is in the way of
-- others while B still waits to learn whether A's will stay.
--
-- Lock the row of the thing that is booked, and then check. That works on both engines.
setup[postgres]: CREATE TABLE slot (id int PRIMARY KEY, lo int, hi int,
  EXCLUDE USING gist (int4range(lo, hi) WITH &&));
setup[mysql]: CREATE TABLE slot (id int PRIMARY KEY, lo int, hi int);

A: BEGIN;
B: BEGIN;
A: INSERT INTO slot VALUES (1, 0, 10);
B: INSERT INTO slot VALUES (2, 5, 20);
-- expect[postgres]: waits, count 1
-- expect[mysql]: no wait, count 1
-- This overlaps only the row for which B is still waiting.
A: INSERT INTO slot VALUES (3, 15, 30);
-- expect[postgres]: error deadlock
-- expect[mysql]: count 1
A: COMMIT;
B: COMMIT;
