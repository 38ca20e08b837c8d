-- B waits for A's transaction id, and holds the tuple lock meanwhile. C queues for that lock, so
-- it waits for B and cannot overtake it.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
B: BEGIN;
A: SELECT id FROM account WHERE id = 1 FOR UPDATE;
--> 1
B: UPDATE account SET balance = balance * 2 WHERE id = 1 RETURNING balance;
--> waits for A
C: UPDATE account SET balance = balance + 1 WHERE id = 1 RETURNING balance;
--> waits for B
A: COMMIT;
--> B resumes
-->   200
B: COMMIT;
--> C resumes
-->   201
