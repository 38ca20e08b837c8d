-- One waits its turn, and nothing is wrong.
CREATE TABLE counter (id int PRIMARY KEY, n int);
INSERT INTO counter VALUES (1, 0);
A: BEGIN;
A: UPDATE counter SET n = n + 1 WHERE id = 1;
B: UPDATE counter SET n = n + 1 WHERE id = 1;
A: COMMIT;
