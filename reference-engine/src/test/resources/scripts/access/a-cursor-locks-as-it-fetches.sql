-- A cursor keeps the snapshot of its DECLARE, but locks a row only when it is fetched.
CREATE TABLE job (id int PRIMARY KEY, state int);
INSERT INTO job VALUES (1, 0), (2, 0);

A: BEGIN;
A: DECLARE c CURSOR FOR SELECT * FROM job ORDER BY id FOR UPDATE;
A: FETCH c;
B: UPDATE job SET state = 5 WHERE id = 2;
B: INSERT INTO job VALUES (3, 0);
B: UPDATE job SET state = 5 WHERE id = 1;
A: FETCH c;
A: UPDATE job SET state = state + 1 WHERE CURRENT OF c RETURNING *;
A: FETCH c;
A: COMMIT;
