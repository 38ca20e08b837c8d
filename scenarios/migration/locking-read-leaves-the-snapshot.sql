-- title: On MySQL, FOR UPDATE and a plain SELECT see different values
-- level: repeatable-read
-- fixed-by: select-for-update
-- A reads a row, and later reads it again with FOR UPDATE. On MySQL the value jumps forward, and on
-- the next plain read it jumps back. On PostgreSQL the locking read fails.
--
-- InnoDB's locking reads see the newest committed row, and its plain reads the snapshot. PostgreSQL
-- has one view for both, and cannot lock a version that has been replaced.
--
-- MariaDB from 11.6.2 fails the locking read too, and rolls A back, so the next read is a new one.
--
-- Lock the row the first time that you read it, and use that value.
CREATE TABLE product (id int PRIMARY KEY, price int);
INSERT INTO product VALUES (1, 20);

A: BEGIN;
A: SELECT price FROM product WHERE id = 1;
B: UPDATE product SET price = 25 WHERE id = 1;
A: SELECT price FROM product WHERE id = 1 FOR UPDATE;
-- expect[postgres]: error serialization-failure
-- expect[mysql]: rows (25)
-- expect[mariadb >= 11.6.2]: error serialization-failure
-- On MySQL, A holds the lock on a row whose price it reads wrongly.
A: SELECT price FROM product WHERE id = 1;
-- expect[postgres]: error transaction-aborted
-- expect[mysql]: rows (20)
-- expect[mariadb >= 11.6.2]: rows (25)
A: COMMIT;
