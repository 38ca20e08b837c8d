-- If the holder rolls back, the waiter goes on with the version that it found, even at repeatable
-- read.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
B: BEGIN ISOLATION LEVEL REPEATABLE READ;
A: DELETE FROM account WHERE id = 1;
--> count 1
B: UPDATE account SET balance = balance - 50 WHERE id = 1 RETURNING balance;
--> waits for A
A: ROLLBACK;
--> B resumes
-->   50
B: COMMIT;
