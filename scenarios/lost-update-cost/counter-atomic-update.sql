-- title: A counter that is updated in one statement
-- level: read-committed
-- invariant: SELECT hits = (SELECT count(*) FROM visit) FROM counter
-- on-error: rollback
-- The server does the adding, so there is no read to go stale. Visits queue for the row and none
-- fails. It also saves a round trip, but it only works where SQL can compute the new value.
CREATE TABLE counter (id int PRIMARY KEY, hits int);
CREATE TABLE visit (counter int);
INSERT INTO counter VALUES (1, 0);

A: BEGIN;
B: BEGIN;
A: UPDATE counter SET hits = hits + 1 WHERE id = 1;
B: UPDATE counter SET hits = hits + 1 WHERE id = 1;
-- expect: waits, count 1
A: INSERT INTO visit VALUES (1);
A: COMMIT;
B: INSERT INTO visit VALUES (1);
B: COMMIT;
