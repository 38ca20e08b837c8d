-- Repeatable read cannot move on to a version that its snapshot does not see, so the waiter fails.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
B: BEGIN ISOLATION LEVEL REPEATABLE READ;
A: UPDATE account SET balance = 70 WHERE id = 1;
--> count 1
B: UPDATE account SET balance = 50 WHERE id = 1;
--> waits for A
A: COMMIT;
--> B resumes
-->   error 40001: could not serialize access due to concurrent update
B: ROLLBACK;
