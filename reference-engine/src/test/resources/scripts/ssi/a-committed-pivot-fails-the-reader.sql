-- A is the pivot of C -> A -> B, and has committed. C has seen B's change, so it may not also miss
-- A's. Only C is left to fail, although it writes nothing.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT balance FROM account WHERE id = 1;
--> 100
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: UPDATE account SET balance = 0 WHERE id = 1;
--> count 1
B: COMMIT;
C: BEGIN ISOLATION LEVEL SERIALIZABLE READ ONLY;
C: SELECT balance FROM account WHERE id = 1;
--> 0
A: UPDATE account SET balance = 0 WHERE id = 2;
--> count 1
A: COMMIT;
C: SELECT balance FROM account WHERE id = 2;
--> error 40001: could not serialize access due to read/write dependencies among transactions
C: ROLLBACK;
