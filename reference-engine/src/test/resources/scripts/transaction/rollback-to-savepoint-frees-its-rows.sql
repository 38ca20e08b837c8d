-- A savepoint begins a subtransaction with an id of its own. Rolling back to it aborts that id,
-- which wakes a waiter. The earlier work of the transaction stays.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: UPDATE account SET balance = 1 WHERE id = 1;
--> count 1
A: SAVEPOINT s;
A: UPDATE account SET balance = 2 WHERE id = 2;
--> count 1
B: UPDATE account SET balance = balance + 5 WHERE id = 2;
--> waits for A
A: ROLLBACK TO s;
--> B resumes
-->   count 1
A: COMMIT;
A: SELECT * FROM account ORDER BY id;
--> 1 | 1
--> 2 | 205
