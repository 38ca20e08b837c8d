-- title: Replacing child rows deadlocks on MySQL when there were none
-- level: default
-- fixed-by: no-gap-locks-at-read-committed
-- Saving an order deletes its lines and inserts them anew. Two new orders are saved at once. On
-- PostgreSQL both succeed. On MySQL one dies in a deadlock.
--
-- A DELETE that finds nothing still locks the gap that it searched. New orders have the highest
-- numbers, so all of them share the gap at the end of the index. PostgreSQL locks no gaps.
--
-- Use read committed, or delete only rows that you know to exist.
CREATE TABLE order_line (order_id int, line_no int, PRIMARY KEY (order_id, line_no));
INSERT INTO order_line VALUES (1, 1);

A: BEGIN;
B: BEGIN;
A: DELETE FROM order_line WHERE order_id = 2;
B: DELETE FROM order_line WHERE order_id = 3;
-- expect: no wait, count 0
-- On MySQL each insert falls in the other's gap.
A: INSERT INTO order_line VALUES (2, 1);
-- expect[postgres]: no wait
-- expect[mysql]: waits
B: INSERT INTO order_line VALUES (3, 1);
-- expect[postgres]: count 1
-- expect[mysql]: error deadlock
A: COMMIT;
B: COMMIT;
