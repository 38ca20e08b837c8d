-- B waits for A. If A's next request queued behind B, that would be a deadlock, so it goes first.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: SELECT count(*) FROM account;
--> 2
B: TRUNCATE account;
--> waits for A
A: UPDATE account SET balance = 70 WHERE id = 1;
--> count 1
A: COMMIT;
--> B resumes
