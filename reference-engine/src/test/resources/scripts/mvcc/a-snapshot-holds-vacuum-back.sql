-- VACUUM keeps a deleted version for as long as some snapshot can see it.
CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN ISOLATION LEVEL REPEATABLE READ;
A: SELECT count(*) FROM account;
--> 2
B: DELETE FROM account WHERE id = 1;
--> count 1
B: VACUUM account;
B: SELECT lp FROM heap_page_items(get_raw_page('account', 0)) WHERE lp_flags = 1;
--> 1
--> 2
A: COMMIT;
B: VACUUM account;
B: SELECT lp FROM heap_page_items(get_raw_page('account', 0)) WHERE lp_flags = 1;
--> 2
