-- RELEASE commits nothing. The waiter goes on waiting, and the parent's rollback undoes the
-- update.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: SAVEPOINT s;
A: UPDATE account SET balance = 0 WHERE id = 1;
--> count 1
B: UPDATE account SET balance = balance + 5 WHERE id = 1 RETURNING balance;
--> waits for A
A: RELEASE s;
A: ROLLBACK;
--> B resumes
-->   105
