-- title: A child of an uncommitted parent: wait, or fail at once
-- level: default
-- fixed-by: commit-before-handing-over
-- A creates an album and hands its id to a background job before committing. On MySQL the job's
-- insert waits a moment and succeeds. On PostgreSQL it fails with a foreign key violation.
--
-- InnoDB's check finds the uncommitted row in the index and waits for its lock. PostgreSQL's check
-- is a query, and no query sees another transaction's uncommitted insert.
--
-- Hand work over only by committing it.
CREATE TABLE album (id int PRIMARY KEY);
CREATE TABLE photo (id int PRIMARY KEY, album_id int, FOREIGN KEY (album_id) REFERENCES album (id));

A: BEGIN;
A: INSERT INTO album VALUES (1);
-- The job starts a little too early.
B: INSERT INTO photo VALUES (1, 1);
-- expect[postgres]: no wait, error foreign-key-violation
-- expect[mysql]: waits, count 1
A: COMMIT;
