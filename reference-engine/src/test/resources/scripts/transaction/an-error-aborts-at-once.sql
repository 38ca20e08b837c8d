-- An error aborts the transaction and frees its locks before the client sends ROLLBACK. Until then
-- every statement is refused.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: UPDATE account SET balance = 0 WHERE id = 1;
--> count 1
B: UPDATE account SET balance = balance + 5 WHERE id = 1 RETURNING balance;
--> waits for A
A: SELECT 1 / 0;
--> error 22012: division by zero
--> B resumes
-->   105
A: SELECT 1;
--> error 25P02: current transaction is aborted, commands ignored until end of transaction block
A: ROLLBACK;
