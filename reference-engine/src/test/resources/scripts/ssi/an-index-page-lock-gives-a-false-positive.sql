-- A and B each look for a key of their own and insert it, so any order would do. But a search that
-- finds nothing locks the index page, and both keys belong on that page.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT id FROM account WHERE id = 10;
--> no rows
B: SELECT id FROM account WHERE id = 20;
--> no rows
A: INSERT INTO account VALUES (10, 0);
--> count 1
B: INSERT INTO account VALUES (20, 0);
--> count 1
A: COMMIT;
B: COMMIT;
--> error 40001: could not serialize access due to read/write dependencies among transactions
