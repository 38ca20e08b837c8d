-- title: Read committed turns off MySQL's gap locks
-- level: read-committed
-- invariant: SELECT count(*) = (SELECT count(*) FROM order_line) FROM purchase
-- At read committed InnoDB's searches lock no gaps, and let go of rows that did not match. Work on
-- different keys then stops colliding, much as on PostgreSQL.
--
-- In return, a locking read no longer keeps new rows out. Checks of unique and foreign keys can
-- still lock gaps.
CREATE TABLE purchase (id int PRIMARY KEY);
CREATE TABLE order_line (order_id int, line_no int, PRIMARY KEY (order_id, line_no));
INSERT INTO purchase VALUES (1);
INSERT INTO order_line VALUES (1, 1);

A: BEGIN;
B: BEGIN;
A: INSERT INTO purchase VALUES (2);
B: INSERT INTO purchase VALUES (3);
-- Neither search finds a row, so neither locks anything.
A: DELETE FROM order_line WHERE order_id = 2;
B: SELECT line_no FROM order_line WHERE order_id = 3 FOR UPDATE;
A: INSERT INTO order_line VALUES (2, 1);
-- expect: no wait, count 1
B: INSERT INTO order_line VALUES (3, 1);
-- expect: no wait, count 1
A: COMMIT;
B: COMMIT;
