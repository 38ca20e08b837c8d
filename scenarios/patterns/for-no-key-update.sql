-- title: FOR UPDATE on a parent blocks its children; PostgreSQL has a gentler lock
-- level: default
-- invariant: SELECT count(*) = 2 FROM reply
-- On both engines FOR UPDATE on a parent row makes inserts of its children wait, because it reserves
-- the right to delete the row.
--
-- PostgreSQL's FOR NO KEY UPDATE keeps other writers of the row out and lets children in. Prefer it
-- unless you will delete the row or change its key. MySQL has nothing like it.
CREATE TABLE topic (id int PRIMARY KEY, title varchar(20));
CREATE TABLE reply (id int PRIMARY KEY, topic_id int, FOREIGN KEY (topic_id) REFERENCES topic (id));
INSERT INTO topic VALUES (1, 'welcome');

A: BEGIN;
A: SELECT title FROM topic WHERE id = 1 FOR UPDATE;
B: INSERT INTO reply VALUES (1, 1);
-- expect: waits, count 1
A: COMMIT;
A: BEGIN;
-- The same again, with the weakest lock that still excludes writers.
A[postgres]: SELECT title FROM topic WHERE id = 1 FOR NO KEY UPDATE;
A[mysql]: SELECT title FROM topic WHERE id = 1 FOR UPDATE;
B: INSERT INTO reply VALUES (2, 1);
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 1
A: COMMIT;
