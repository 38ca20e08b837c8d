-- An UPDATE overwrites nothing. It stores a new version at the next address, and a reader that
-- cannot see the update yet still finds the old version, with the updater in its xmax.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: UPDATE account SET balance = 70 WHERE id = 1;
--> count 1
A: SELECT ctid, balance, xmin = pg_current_xact_id()::xid FROM account WHERE id = 1;
--> (0,3) | 70 | t
B: SELECT ctid, balance, xmax::text <> '0' FROM account WHERE id = 1;
--> (0,1) | 100 | t
A: COMMIT;
B: SELECT ctid, balance, xmax::text <> '0' FROM account WHERE id = 1;
--> (0,3) | 70 | f
