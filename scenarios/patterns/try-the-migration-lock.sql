-- title: Poll for the migration lock
-- level: default
-- invariant: SELECT count(*) = 2 FROM item
-- An instance that does not get the lock sleeps in the application, and asks again. Between tries it
-- has no statement running and no snapshot, so an online index build does not wait for it.
CREATE TABLE item (id int PRIMARY KEY, label varchar(20));
INSERT INTO item VALUES (1, 'a'), (2, 'b');

A[postgres]: SELECT pg_try_advisory_lock(7005) AS locked;
A[mysql]: SELECT GET_LOCK('polled', 0) AS locked;
B[postgres]: SELECT pg_try_advisory_lock(7005) AS locked;
B[mysql]: SELECT GET_LOCK('polled', 0) AS locked;
-- expect: no wait, rows (false)
A[postgres]: CREATE INDEX CONCURRENTLY item_label ON item (label);
A[mysql]: CREATE INDEX item_label ON item (label) ALGORITHM = INPLACE LOCK = NONE;
-- expect: no wait, ok
A[postgres]: SELECT pg_advisory_unlock(7005) AS released;
A[mysql]: SELECT RELEASE_LOCK('polled') AS released;
B[postgres]: SELECT pg_try_advisory_lock(7005) AS locked;
B[mysql]: SELECT GET_LOCK('polled', 0) AS locked;
-- expect: rows (true)
B[postgres]: SELECT pg_advisory_unlock(7005) AS released;
B[mysql]: SELECT RELEASE_LOCK('polled') AS released;
