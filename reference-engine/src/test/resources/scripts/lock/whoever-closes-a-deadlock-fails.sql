-- A has already looked for a cycle and found none. B's request closes one, so B is the victim.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
B: BEGIN;
A: UPDATE account SET balance = 1 WHERE id = 1;
--> count 1
B: UPDATE account SET balance = 2 WHERE id = 2;
--> count 1
A: UPDATE account SET balance = 1 WHERE id = 2;
--> waits for B
B: UPDATE account SET balance = 2 WHERE id = 1;
--> error 40P01: deadlock detected
--> A resumes
-->   count 1
A: COMMIT;
B: ROLLBACK;
