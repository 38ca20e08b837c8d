-- EvalPlanQual tests the WHERE clause again on the latest version. The row fails it and is
-- skipped, but it stays locked.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
B: BEGIN;
A: UPDATE account SET balance = balance - 60 WHERE id = 1 AND balance >= 60;
--> count 1
B: UPDATE account SET balance = balance - 60 WHERE id = 1 AND balance >= 60;
--> waits for A
A: COMMIT;
--> B resumes
-->   count 0
C: SELECT balance FROM account WHERE id = 1 FOR UPDATE;
--> waits for B
B: COMMIT;
--> C resumes
-->   40
