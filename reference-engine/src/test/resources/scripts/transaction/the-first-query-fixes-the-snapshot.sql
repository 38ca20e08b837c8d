-- Repeatable read takes its snapshot at its first query, and not at BEGIN.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN ISOLATION LEVEL REPEATABLE READ;
B: UPDATE account SET balance = 70 WHERE id = 1;
--> count 1
A: SELECT 1;
--> 1
B: UPDATE account SET balance = 50 WHERE id = 1;
--> count 1
A: SELECT balance FROM account WHERE id = 1;
--> 70
A: COMMIT;
