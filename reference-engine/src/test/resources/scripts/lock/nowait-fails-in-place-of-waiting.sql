-- With NOWAIT, a request that would have to queue fails at once.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: INSERT INTO account VALUES (3, 300);
--> count 1
B: BEGIN;
B: LOCK account IN ROW EXCLUSIVE MODE NOWAIT;
B: LOCK account IN SHARE MODE NOWAIT;
--> error 55P03: could not obtain lock on relation "account"
B: ROLLBACK;
A: COMMIT;
