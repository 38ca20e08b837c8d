-- An UPDATE that moves a row to another partition leaves no link to follow. So its waiter fails, even
-- at read committed.
CREATE TABLE task (id int, stage int) PARTITION BY LIST (stage);
CREATE TABLE task_new PARTITION OF task FOR VALUES IN (0);
CREATE TABLE task_done PARTITION OF task FOR VALUES IN (1);
INSERT INTO task VALUES (1, 0);

A: BEGIN;
A: UPDATE task SET stage = 1;
--> count 1
B: DELETE FROM task;
--> waits for A
A: COMMIT;
--> B resumes
-->   error 40001: tuple to be locked was already moved to another partition due to concurrent update
