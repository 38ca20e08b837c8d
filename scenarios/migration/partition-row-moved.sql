-- title: A row that moves to another partition fails its waiter on PostgreSQL
-- level: default
-- fixed-by: serializable-retry
-- A moves a task to another partition while B waits to update it. On MySQL B finds it there. On
-- PostgreSQL B gets a serialization failure, even at read committed.
--
-- A move is a DELETE from one partition and an INSERT into another, so the old version has no link
-- that B could follow. At read committed MySQL can miss the row instead, and update nothing.
--
-- Retry after a serialization failure at every level, or partition by a column that never changes.
setup[postgres]: CREATE TABLE task (id int, stage int, tries int, PRIMARY KEY (id, stage)) PARTITION BY LIST (stage);
setup[postgres]: CREATE TABLE task_new PARTITION OF task FOR VALUES IN (0);
setup[postgres]: CREATE TABLE task_done PARTITION OF task FOR VALUES IN (1);
setup[mysql]: CREATE TABLE task (id int, stage int, tries int, PRIMARY KEY (id, stage))
  PARTITION BY LIST (stage) (PARTITION task_new VALUES IN (0), PARTITION task_done VALUES IN (1));
INSERT INTO task VALUES (1, 0, 0);

A: BEGIN;
B: BEGIN;
A: UPDATE task SET stage = 1 WHERE id = 1;
B: UPDATE task SET tries = tries + 1 WHERE id = 1;
-- expect[postgres]: waits, error serialization-failure
-- expect[mysql]: waits, count 1
A: COMMIT;
B: COMMIT;
