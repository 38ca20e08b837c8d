-- title: A job queue with SKIP LOCKED
-- level: read-committed
-- invariant: SELECT count(*) = 2 FROM job WHERE state = 'done'
-- Each worker locks the first job that nobody else holds, and keeps the lock while it works. No
-- worker waits, no job is taken twice, and a worker that dies gives its job back.
--
-- The index serves both the condition and the order. Without it MySQL locks every row that it sorts.
CREATE TABLE job (id int PRIMARY KEY, state varchar(10), urgency int);
CREATE INDEX job_next ON job (state, urgency);
INSERT INTO job VALUES (1, 'new', 30), (2, 'new', 10), (3, 'new', 20);

A: BEGIN;
B: BEGIN;
A: SELECT id FROM job WHERE state = 'new' ORDER BY urgency LIMIT 1 FOR UPDATE SKIP LOCKED \gset
-- expect: rows (2)
B: SELECT id FROM job WHERE state = 'new' ORDER BY urgency LIMIT 1 FOR UPDATE SKIP LOCKED \gset
-- expect: no wait, rows (3)

-- B's worker crashes.
B: ROLLBACK;
A: UPDATE job SET state = 'done' WHERE id = :id;
A: COMMIT;
A: BEGIN;
-- The abandoned job is first in line again.
A: SELECT id FROM job WHERE state = 'new' ORDER BY urgency LIMIT 1 FOR UPDATE SKIP LOCKED \gset
-- expect: rows (3)
A: UPDATE job SET state = 'done' WHERE id = :id;
A: COMMIT;
