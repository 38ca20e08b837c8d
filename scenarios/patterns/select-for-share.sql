-- title: Keep a row as it is with FOR SHARE
-- level: read-committed
-- invariant: SELECT count(*) = 2 AND max(charged) = 20 FROM sale
-- FOR SHARE is for a row that you rely on and will not change. Any number of transactions can hold
-- it together, and a writer waits for them all. MariaDB spells it LOCK IN SHARE MODE.
--
-- Do not use it on a row that you will go on to update: two holders that both try will deadlock.
CREATE TABLE product (id int PRIMARY KEY, price int);
CREATE TABLE sale (id int PRIMARY KEY, charged int);
INSERT INTO product VALUES (1, 20);

A: BEGIN;
B: BEGIN;
A[postgres]: SELECT price FROM product WHERE id = 1 FOR SHARE;
A[mysql]: SELECT price FROM product WHERE id = 1 FOR SHARE;
A[mariadb]: SELECT price FROM product WHERE id = 1 LOCK IN SHARE MODE;
B[postgres]: SELECT price FROM product WHERE id = 1 FOR SHARE;
B[mysql]: SELECT price FROM product WHERE id = 1 FOR SHARE;
B[mariadb]: SELECT price FROM product WHERE id = 1 LOCK IN SHARE MODE;
-- expect: no wait, rows (20)

-- The price cannot change under a sale in progress.
C: UPDATE product SET price = 25 WHERE id = 1;
-- expect: waits, count 1
A: INSERT INTO sale SELECT 1, price FROM product WHERE id = 1;
A: COMMIT;
B: INSERT INTO sale SELECT 2, price FROM product WHERE id = 1;
B: COMMIT;
