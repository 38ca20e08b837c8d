-- The check uses a dirty snapshot, so it meets a key that a query cannot see, and waits to learn
-- its fate.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: INSERT INTO account VALUES (3, 300);
--> count 1
B: SELECT id FROM account WHERE id = 3;
--> no rows
B: INSERT INTO account VALUES (3, 0);
--> waits for A
A: COMMIT;
--> B resumes
-->   error 23505: duplicate key value violates unique constraint "account_pkey"
