-- title: Update the parent before inserting the child
-- level: default
-- invariant: SELECT replies = (SELECT count(*) FROM reply) FROM topic
-- Take the strongest lock first. A transaction that already holds the parent row for writing needs
-- nothing more for the foreign key check, so there is no weak lock to upgrade and no deadlock.
CREATE TABLE topic (id int PRIMARY KEY, replies int);
CREATE TABLE reply (id int PRIMARY KEY, topic_id int, FOREIGN KEY (topic_id) REFERENCES topic (id));
INSERT INTO topic VALUES (1, 0);

A: BEGIN;
B: BEGIN;
A: UPDATE topic SET replies = replies + 1 WHERE id = 1;
-- B waits while it holds nothing.
B: UPDATE topic SET replies = replies + 1 WHERE id = 1;
-- expect: waits, count 1
A: INSERT INTO reply VALUES (1, 1);
-- expect: no wait
A: COMMIT;
B: INSERT INTO reply VALUES (2, 1);
-- expect: count 1
B: COMMIT;
