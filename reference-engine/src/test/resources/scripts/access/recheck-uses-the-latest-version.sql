-- After its wait, an UPDATE at read committed computes its new row from the latest version, so
-- neither withdrawal is lost.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: UPDATE account SET balance = balance - 30 WHERE id = 1;
--> count 1
B: UPDATE account SET balance = balance - 50 WHERE id = 1 RETURNING balance;
--> waits for A
A: COMMIT;
--> B resumes
-->   20
