-- A cursor keeps the snapshot of its DECLARE, but locks a row only when it is fetched.
CREATE TABLE job (id int PRIMARY KEY, state int);
INSERT INTO job VALUES (1, 0), (2, 0);

A: BEGIN;
A: DECLARE c CURSOR FOR SELECT * FROM job ORDER BY id FOR UPDATE;
A: FETCH c;
--> 1 | 0
B: UPDATE job SET state = 5 WHERE id = 2;
--> count 1
B: INSERT INTO job VALUES (3, 0);
--> count 1
B: UPDATE job SET state = 5 WHERE id = 1;
--> waits for A
A: FETCH c;
--> 2 | 5
A: UPDATE job SET state = state + 1 WHERE CURRENT OF c RETURNING *;
--> 2 | 6
A: FETCH c;
--> no rows
A: COMMIT;
--> B resumes
-->   count 1
