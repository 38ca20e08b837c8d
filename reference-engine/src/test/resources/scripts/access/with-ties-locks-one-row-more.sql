-- FETCH WITH TIES has to look at the row after its last, and so locks that one too.
CREATE TABLE job (id int PRIMARY KEY, rank int);
INSERT INTO job VALUES (1, 1), (2, 1), (3, 2), (4, 3);

A: BEGIN;
A: SELECT id FROM job ORDER BY rank FETCH FIRST ROW WITH TIES FOR UPDATE;
--> 1
--> 2
B: SELECT id FROM job FOR UPDATE SKIP LOCKED;
--> 4
A: COMMIT;
