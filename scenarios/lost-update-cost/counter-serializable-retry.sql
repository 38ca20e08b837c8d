-- title: A counter at serializable, with retries
-- level: serializable
-- invariant: SELECT hits = (SELECT count(*) FROM visit) FROM counter
-- on-error: retry
-- The statements are those of counter-unprotected, and the level does the rest. PostgreSQL fails
-- the second writer. On MySQL both reads take a shared lock, and the two writes deadlock. On a hot
-- row most attempts fail, and an unlucky visit is retried many times.
CREATE TABLE counter (id int PRIMARY KEY, hits int);
CREATE TABLE visit (counter int);
INSERT INTO counter VALUES (1, 0);

A: BEGIN;
B: BEGIN;
A: SELECT hits FROM counter WHERE id = 1 \gset
B: SELECT hits FROM counter WHERE id = 1 \gset
A: UPDATE counter SET hits = :hits + 1 WHERE id = 1;
B: UPDATE counter SET hits = :hits + 1 WHERE id = 1;
-- expect[postgres]: waits, error serialization-failure
-- expect[mysql]: error deadlock
A: INSERT INTO visit VALUES (1);
A: COMMIT;
B: INSERT INTO visit VALUES (1);
B: COMMIT;
