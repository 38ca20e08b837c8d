-- title: CREATE TABLE IF NOT EXISTS can fail on PostgreSQL
-- level: default
-- fixed-by: migrate-under-a-lock
-- Two instances of an application create the same table as they start. On MySQL both succeed. On
-- PostgreSQL the second fails, with a duplicate key in a system catalogue.
--
-- On PostgreSQL A's table is uncommitted, so B's check does not see it, and B runs into the
-- catalogue's unique index. On MySQL the table was committed as soon as it was made.
--
-- Take an advisory lock around the migration.
A: BEGIN;
A: CREATE TABLE IF NOT EXISTS setting (id int PRIMARY KEY);
-- IF NOT EXISTS is a check and then an act, with no lock between them.
B: CREATE TABLE IF NOT EXISTS setting (id int PRIMARY KEY);
-- expect[postgres]: waits, error unique-violation
-- expect[mysql]: no wait, ok
A: COMMIT;
