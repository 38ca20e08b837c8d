-- Only rows that the old snapshot matched are re-checked. Before and after A's update some row has
-- a balance of 200, yet B deletes none.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: UPDATE account SET balance = balance + 100;
--> count 2
B: DELETE FROM account WHERE balance = 200;
--> waits for A
A: COMMIT;
--> B resumes
-->   count 0
B: SELECT * FROM account ORDER BY id;
--> 1 | 200
--> 2 | 300
