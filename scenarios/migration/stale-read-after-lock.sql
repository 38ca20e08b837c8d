-- title: Lock, then check: on MySQL the check can be older than the lock
-- level: default
-- fixed-by: lock-the-parent-row
-- invariant: SELECT count(*) <= 1 FROM ticket
-- Each seller locks the concert, counts its tickets and sells if there is room. B happens to read
-- something before it locks. On PostgreSQL that is harmless. On MySQL the concert is oversold.
--
-- At MySQL's default level that first read fixes the snapshot, and later plain reads use it even
-- after waiting for a lock. At PostgreSQL's default each statement looks afresh.
--
-- Use read committed for transactions that lock and then check.
CREATE TABLE concert (id int PRIMARY KEY, seats int);
CREATE TABLE ticket (id int PRIMARY KEY, concert_id int);
INSERT INTO concert VALUES (1, 1);

A: BEGIN;
B: BEGIN;
-- An innocent read, such as loading the page.
B: SELECT seats FROM concert WHERE id = 1;
A: SELECT seats FROM concert WHERE id = 1 FOR UPDATE \gset
B: SELECT seats FROM concert WHERE id = 1 FOR UPDATE \gset
-- expect: waits
A: SELECT count(*) AS sold FROM ticket WHERE concert_id = 1 \gset
A: INSERT INTO ticket SELECT 1, 1 WHERE :sold < :seats;
A: COMMIT;
-- B holds the lock, and A has committed its sale.
B: SELECT count(*) AS sold FROM ticket WHERE concert_id = 1 \gset
-- expect[postgres]: rows (1)
-- expect[mysql]: rows (0)
B: INSERT INTO ticket SELECT 2, 1 WHERE :sold < :seats;
B: COMMIT;
