-- title: INSERT ... WHERE NOT EXISTS lets duplicates in on PostgreSQL
-- level: default
-- fixed-by: unique-constraint
-- invariant: SELECT count(*) = 1 FROM signup
-- Two people claim one handle, each with a single statement that inserts unless it is taken. On
-- MySQL one gets it. On PostgreSQL both do.
--
-- Being one statement does not make it atomic. It worked on MySQL because InnoDB runs the subquery
-- as a locking read, which waits for A's row. PostgreSQL's snapshot does not show that row.
--
-- Let a unique constraint decide.
CREATE TABLE signup (id int PRIMARY KEY, handle varchar(20));

A: BEGIN;
A: INSERT INTO signup SELECT 1, 'kit' WHERE NOT EXISTS (SELECT 1 FROM signup WHERE handle = 'kit');
-- A has not committed yet.
B: INSERT INTO signup SELECT 2, 'kit' WHERE NOT EXISTS (SELECT 1 FROM signup WHERE handle = 'kit');
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 0
A: COMMIT;
