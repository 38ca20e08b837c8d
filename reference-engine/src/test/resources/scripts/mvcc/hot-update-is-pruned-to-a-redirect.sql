-- An update that changes no indexed column is HOT. Once the old version is dead, its line pointer
-- becomes a redirect (lp_flags 2), because the index still points at it. The old version of an
-- update that changes the key is freed altogether (lp_flags 0).
CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: UPDATE account SET balance = 70 WHERE id = 1;
--> count 1
A: UPDATE account SET id = 3 WHERE id = 2;
--> count 1
A: VACUUM account;
A: SELECT lp, lp_flags, t_ctid FROM heap_page_items(get_raw_page('account', 0));
--> 1 | 2 | NULL
--> 2 | 0 | NULL
--> 3 | 1 | (0,3)
--> 4 | 1 | (0,4)
