-- Both hold SHARE, and each needs a mode that the other's SHARE blocks.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
B: BEGIN;
A: LOCK account IN SHARE MODE;
B: LOCK account IN SHARE MODE;
A: DELETE FROM account WHERE id = 1;
--> waits for B
B: DELETE FROM account WHERE id = 2;
--> error 40P01: deadlock detected
--> A resumes
-->   count 1
A: COMMIT;
B: ROLLBACK;
