-- title: One worker locks the whole queue on MySQL
-- level: default
-- fixed-by: job-queue
-- Two workers each ask for the most urgent free job. On PostgreSQL each gets one. On MySQL the
-- second is told that there is no work.
--
-- With no index to give the order, the rows are sorted. InnoDB locks each row as it reads it, before
-- the sort and the LIMIT. PostgreSQL locks rows as they leave the sort, and stops at one.
--
-- Give the queue an index that serves both the condition and the order.
CREATE TABLE job (id int PRIMARY KEY, urgency int, worker varchar(5));
INSERT INTO job VALUES (1, 30, NULL), (2, 10, NULL), (3, 20, NULL);

A: BEGIN;
B: BEGIN;
A: SELECT id FROM job WHERE worker IS NULL ORDER BY urgency LIMIT 1 FOR UPDATE SKIP LOCKED;
-- expect: rows (2)

-- Jobs 1 and 3 are free.
B: SELECT id FROM job WHERE worker IS NULL ORDER BY urgency LIMIT 1 FOR UPDATE SKIP LOCKED;
-- expect[postgres]: rows (3)
-- expect[mysql]: no rows
A: UPDATE job SET worker = 'a' WHERE id = 2;
A: COMMIT;
B: COMMIT;
