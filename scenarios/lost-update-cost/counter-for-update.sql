-- title: A counter that is locked when it is read
-- level: read-committed
-- invariant: SELECT hits = (SELECT count(*) FROM visit) FROM counter
-- on-error: rollback
-- FOR UPDATE makes the second visit wait before it reads, so the application may compute what it
-- likes. None fails, but the row is locked for one more round trip than with an atomic update.
CREATE TABLE counter (id int PRIMARY KEY, hits int);
CREATE TABLE visit (counter int);
INSERT INTO counter VALUES (1, 0);

A: BEGIN;
B: BEGIN;
A: SELECT hits FROM counter WHERE id = 1 FOR UPDATE \gset
B: SELECT hits FROM counter WHERE id = 1 FOR UPDATE \gset
-- expect: waits, rows (1)
A: UPDATE counter SET hits = :hits + 1 WHERE id = 1;
A: INSERT INTO visit VALUES (1);
A: COMMIT;
B: UPDATE counter SET hits = :hits + 1 WHERE id = 1;
B: INSERT INTO visit VALUES (1);
B: COMMIT;
