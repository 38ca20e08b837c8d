-- title: InnoDB 10: A deleted row stays until the purge
-- level: repeatable-read
-- DELETE only marks a record. A background task, the purge, removes it and its undo log once no read
-- view can need them. It is InnoDB's VACUUM, and one old view holds it back on the whole server.
--
-- Until then the marked record still divides two gaps. Afterwards they are one, so the same search
-- locks more than it did before.
CREATE TABLE tag (id int PRIMARY KEY, uses int);
INSERT INTO tag VALUES (10, 0), (20, 0), (30, 0);

R: BEGIN;
R: SELECT count(*) AS tags FROM tag;
B: DELETE FROM tag WHERE id = 20;

-- R's view keeps 20 in the index, so the gap around 15 ends there.
A: BEGIN;
A: SELECT uses FROM tag WHERE id = 15 FOR UPDATE;
B: BEGIN;
B: INSERT INTO tag VALUES (25, 0);
-- expect: no wait
B: ROLLBACK;
A: COMMIT;
R: SELECT count(*) AS tags FROM tag;
-- expect: rows (3)
-- Now the purge can run. isodiff waits for it, as it would have run before a person's next step.
R: COMMIT;

-- The same search now locks all from 10 to 30.
A: BEGIN;
A: SELECT uses FROM tag WHERE id = 15 FOR UPDATE;
B: INSERT INTO tag VALUES (25, 0);
-- expect[postgres]: no wait
-- expect[mysql]: waits, count 1
A: COMMIT;
