-- EXCLUSIVE conflicts with every mode but ACCESS SHARE. A plain SELECT passes, and one that locks
-- rows does not, since it takes ROW SHARE on the table.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: LOCK account IN EXCLUSIVE MODE;
B: SELECT id FROM account WHERE id = 1;
--> 1
B: SELECT id FROM account WHERE id = 1 FOR KEY SHARE;
--> waits for A
A: COMMIT;
--> B resumes
-->   1
