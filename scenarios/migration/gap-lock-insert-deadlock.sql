-- title: Get-or-create deadlocks on MySQL, for different keys
-- level: default
-- fixed-by: get-or-create, no-gap-locks-at-read-committed
-- Two requests each lock a key, find it missing, and insert it. The keys differ, and on PostgreSQL
-- the two never meet. On MySQL one dies in a deadlock.
--
-- For a missing key InnoDB locks the whole gap where it would be. Gap locks do not exclude each
-- other, so both get one; but each keeps the other's INSERT out. PostgreSQL has no gap locks.
--
-- Insert first and let the unique key decide, or use read committed, where searches lock no gaps.
CREATE TABLE tag (id int PRIMARY KEY, label varchar(20));
INSERT INTO tag VALUES (10, 'red'), (20, 'blue');

A: BEGIN;
B: BEGIN;
A: SELECT id FROM tag WHERE id = 13 FOR UPDATE;
-- 13 and 17 fall in the same gap, between 10 and 20.
B: SELECT id FROM tag WHERE id = 17 FOR UPDATE;
A: INSERT INTO tag VALUES (13, 'green');
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 1
B: INSERT INTO tag VALUES (17, 'pink');
-- expect[postgres]: count 1
-- expect[mysql]: error deadlock
A: COMMIT;
B: COMMIT;
