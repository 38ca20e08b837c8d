-- title: A mutex row protects nothing at PostgreSQL's repeatable read
-- level: repeatable-read
-- fixed-by: lock-the-parent-row
-- invariant: SELECT count(*) <= 1 FROM ticket
-- Each seller first locks a gate row, then counts the tickets and sells the last seat if it is
-- free. On MySQL that works. On PostgreSQL the seat is sold twice, with no error.
--
-- PostgreSQL takes the snapshot when the locking SELECT starts, before it waits. The gate row was
-- locked and not changed, so there is no conflict either. InnoDB takes the snapshot at the first
-- plain read, which comes after the wait.
--
-- Use the mutex row at read committed.
CREATE TABLE gate (id int PRIMARY KEY);
CREATE TABLE ticket (id int PRIMARY KEY);
INSERT INTO gate VALUES (1);

A: BEGIN;
B: BEGIN;
A: SELECT id FROM gate WHERE id = 1 FOR UPDATE;
B: SELECT id FROM gate WHERE id = 1 FOR UPDATE;
-- expect: waits
A: SELECT count(*) AS sold FROM ticket \gset
A: INSERT INTO ticket SELECT 1 WHERE :sold = 0;
A: COMMIT;
-- B holds the gate, and A has committed its sale.
B: SELECT count(*) AS sold FROM ticket \gset
-- expect[postgres]: rows (0)
-- expect[mysql]: rows (1)
B: INSERT INTO ticket SELECT 2 WHERE :sold = 0;
B: COMMIT;
