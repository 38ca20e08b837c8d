-- Neither waits for a row that is held: one passes over it, and the other fails.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: SELECT id FROM account ORDER BY id LIMIT 1 FOR UPDATE;
--> 1
B: SELECT id FROM account ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED;
--> 2
B: SELECT id FROM account ORDER BY id LIMIT 1 FOR UPDATE NOWAIT;
--> error 55P03: could not obtain lock on row in relation "account"
A: COMMIT;
