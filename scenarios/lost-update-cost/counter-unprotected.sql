-- title: A counter that is read, and then written
-- level: read-committed
-- invariant: SELECT hits = (SELECT count(*) FROM visit) FROM counter
-- on-error: rollback
-- fixed-by: counter-atomic-update, counter-for-update, counter-version-column, counter-serializable-retry
-- Each visit reads the counter, writes it back one higher, and logs itself. Two visits that overlap
-- write the same number, so one is lost. Nothing fails, and under load it happens all the time.
--
-- To compare it with its four fixes: isodiff stress lost-update-cost
CREATE TABLE counter (id int PRIMARY KEY, hits int);
CREATE TABLE visit (counter int);
INSERT INTO counter VALUES (1, 0);

A: BEGIN;
B: BEGIN;
A: SELECT hits FROM counter WHERE id = 1 \gset
B: SELECT hits FROM counter WHERE id = 1 \gset
A: UPDATE counter SET hits = :hits + 1 WHERE id = 1;
A: INSERT INTO visit VALUES (1);
A: COMMIT;
B: UPDATE counter SET hits = :hits + 1 WHERE id = 1;
-- expect: count 1
B: INSERT INTO visit VALUES (1);
B: COMMIT;
