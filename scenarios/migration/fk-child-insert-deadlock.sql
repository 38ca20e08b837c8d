-- title: Adding a child and counting it on the parent deadlocks on MySQL
-- level: default
-- fixed-by: update-the-parent-first
-- Two people reply to a topic. Each inserts the reply and adds one to the topic's counter. On
-- PostgreSQL both succeed. On MySQL one dies in a deadlock.
--
-- The foreign key check locks the parent. InnoDB takes a full shared lock, so each UPDATE waits for
-- the other's insert. PostgreSQL takes FOR KEY SHARE, which lets other columns change.
--
-- Update the parent first, and insert the child after.
CREATE TABLE topic (id int PRIMARY KEY, replies int);
CREATE TABLE reply (id int PRIMARY KEY, topic_id int, FOREIGN KEY (topic_id) REFERENCES topic (id));
INSERT INTO topic VALUES (1, 0);

A: BEGIN;
B: BEGIN;
A: INSERT INTO reply VALUES (1, 1);
-- Both now hold a lock on topic 1.
B: INSERT INTO reply VALUES (2, 1);
A: UPDATE topic SET replies = replies + 1 WHERE id = 1;
-- expect[postgres]: no wait
-- expect[mysql]: waits
B: UPDATE topic SET replies = replies + 1 WHERE id = 1;
-- expect[postgres]: waits, count 1
-- expect[mysql]: error deadlock
A: COMMIT;
B: COMMIT;
