-- Each statement sees what had committed when it started.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN ISOLATION LEVEL READ COMMITTED;
A: SELECT balance FROM account WHERE id = 1;
--> 100
B: UPDATE account SET balance = 70 WHERE id = 1;
--> count 1
A: SELECT balance FROM account WHERE id = 1;
--> 70
A: COMMIT;
