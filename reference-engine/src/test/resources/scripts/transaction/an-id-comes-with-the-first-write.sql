-- A transaction that has only read has no id. A row lock needs one, since it goes into xmax.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: SELECT count(*) FROM account;
--> 2
A: SELECT pg_current_xact_id_if_assigned() IS NOT NULL;
--> f
A: SELECT id FROM account WHERE id = 1 FOR SHARE;
--> 1
A: SELECT pg_current_xact_id_if_assigned() IS NOT NULL;
--> t
A: COMMIT;
