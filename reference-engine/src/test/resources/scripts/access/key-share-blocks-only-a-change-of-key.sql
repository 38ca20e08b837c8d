-- A foreign-key check holds its parent row FOR KEY SHARE. An update of another column passes, and
-- carries the lock to its new version, so that an update of the key still waits.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);
CREATE TABLE payment (account int REFERENCES account);

A: BEGIN;
A: INSERT INTO payment VALUES (1);
--> count 1
B: UPDATE account SET balance = 70 WHERE id = 1;
--> count 1
B: UPDATE account SET id = 9 WHERE id = 1;
--> waits for A
A: COMMIT;
--> B resumes
-->   error 23503: update or delete on table "account" violates foreign key constraint "payment_account_fkey" on table "payment"
