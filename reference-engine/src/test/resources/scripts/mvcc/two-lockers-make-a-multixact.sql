-- xmax has room for one id. A second locker turns it into a multixact, which the flag
-- HEAP_XMAX_IS_MULTI (4096) marks. Neither lock hides the row.
CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: SELECT id FROM account WHERE id = 1 FOR SHARE;
--> 1
A: SELECT t_infomask & 4096 FROM heap_page_items(get_raw_page('account', 0)) WHERE lp = 1;
--> 0
B: BEGIN;
B: SELECT id FROM account WHERE id = 1 FOR SHARE;
--> 1
A: SELECT t_infomask & 4096 FROM heap_page_items(get_raw_page('account', 0)) WHERE lp = 1;
--> 4096
A: COMMIT;
B: COMMIT;
B: SELECT balance FROM account WHERE id = 1;
--> 100
