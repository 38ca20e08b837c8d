-- Crossed order, over two tables.
CREATE TABLE cart (id int PRIMARY KEY, n int);
CREATE TABLE stock (id int PRIMARY KEY, n int);
INSERT INTO cart VALUES (1, 0);
INSERT INTO stock VALUES (1, 0);
A: BEGIN;
B: BEGIN;
A: UPDATE cart SET n = 1 WHERE id = 1;
B: SELECT n FROM stock WHERE id = 1 FOR UPDATE;
A: DELETE FROM stock WHERE id = 1;
B: UPDATE cart SET n = 2 WHERE id = 1;
A: COMMIT;
B: COMMIT;
