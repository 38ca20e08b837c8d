-- ROLLBACK only marks the transaction aborted. Its id stays in the old version's xmax, and its new
-- version still takes up an address.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: UPDATE account SET balance = 70 WHERE id = 1;
--> count 1
A: ROLLBACK;
A: SELECT ctid, balance, xmax::text <> '0' FROM account WHERE id = 1;
--> (0,1) | 100 | t
A: INSERT INTO account VALUES (3, 300) RETURNING ctid;
--> (0,4)
