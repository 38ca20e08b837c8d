-- title: Use a table for writing from the first statement
-- level: default
-- invariant: SELECT n = 1 FROM part
-- On MySQL, SELECT ... FOR UPDATE takes the same metadata lock as a write. A transaction that begins
-- so needs no second one, and cannot end up behind a migration that waits for it.
CREATE TABLE part (id int PRIMARY KEY, n int);
INSERT INTO part VALUES (1, 0);

A: BEGIN;
A: SELECT n FROM part WHERE id = 1 FOR UPDATE;
B: ALTER TABLE part ADD COLUMN extra int;
-- expect: waits, ok
A: UPDATE part SET n = 1 WHERE id = 1;
-- expect: no wait, count 1
A: COMMIT;
