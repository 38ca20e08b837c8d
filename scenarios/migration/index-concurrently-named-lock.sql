-- title: CREATE INDEX CONCURRENTLY deadlocks with the migration lock on PostgreSQL
-- level: default
-- fixed-by: try-the-migration-lock
-- Two instances start together. One gets the migration lock and builds an index online, while the
-- other waits for that lock. On MySQL this works. On PostgreSQL the build dies in a deadlock, and
-- leaves an invalid index.
--
-- Before it ends, CREATE INDEX CONCURRENTLY waits for every older snapshot. The SELECT that waits for
-- the advisory lock has one.
--
-- Ask for the lock without waiting, and try again later.
CREATE TABLE item (id int PRIMARY KEY, label varchar(20));
INSERT INTO item VALUES (1, 'a'), (2, 'b');

A[postgres]: SELECT 1 AS locked FROM pg_advisory_lock(7004);
A[mysql]: SELECT GET_LOCK('online index', 600) AS locked;
B[postgres]: SELECT 1 AS locked FROM pg_advisory_lock(7004);
B[mysql]: SELECT GET_LOCK('online index', 600) AS locked;
-- expect: waits
A[postgres]: CREATE INDEX CONCURRENTLY item_label ON item (label);
A[mysql]: CREATE INDEX item_label ON item (label) ALGORITHM = INPLACE LOCK = NONE;
-- expect[postgres]: error deadlock
-- expect[mysql]: ok
A[postgres]: SELECT pg_advisory_unlock(7004) AS released;
A[mysql]: SELECT RELEASE_LOCK('online index') AS released;
B[postgres]: SELECT pg_advisory_unlock(7004) AS released;
B[mysql]: SELECT RELEASE_LOCK('online index') AS released;
