-- title: A polling loop that never ends on MySQL
-- level: default
-- fixed-by: poll-outside-a-transaction
-- A worker asks again and again whether an export is done, inside one open transaction, as happens
-- when a driver turns autocommit off. On PostgreSQL it sees the change. On MySQL it waits for ever.
--
-- PostgreSQL's default, read committed, takes a snapshot for each statement. MySQL's default,
-- repeatable read, answers every poll from the snapshot of the first.
--
-- Poll in autocommit, or commit between polls.
CREATE TABLE export (id int PRIMARY KEY, state varchar(10));
INSERT INTO export VALUES (1, 'running');

A: BEGIN;
A: SELECT state FROM export WHERE id = 1;
B: UPDATE export SET state = 'done' WHERE id = 1;
-- B's change is committed.
A: SELECT state FROM export WHERE id = 1;
-- expect[postgres]: rows ('done')
-- expect[mysql]: rows ('running')
A: COMMIT;
