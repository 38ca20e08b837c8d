-- title: Non-repeatable read: one row, two values
-- level: read-committed
-- anomaly: non-repeatable-read
-- fixed-by: consistent-report
-- invariant: SELECT count(*) = 0 FROM seen WHERE quoted <> charged
-- A reads a price to quote it, and again to charge it. In between, B raises the price and commits.
--
-- At read committed each statement sees what was committed when it began, so the two reads
-- disagree. Repeatable read serves both from one snapshot. MySQL's serializable makes B wait instead.
CREATE TABLE product (id int PRIMARY KEY, price int);
CREATE TABLE seen (quoted int, charged int);
INSERT INTO product VALUES (1, 20);

A: BEGIN;
A: SELECT price AS quoted FROM product WHERE id = 1 \gset
-- expect: rows (20)
B: UPDATE product SET price = 25 WHERE id = 1;
-- The same row, in the same transaction.
A: SELECT price AS charged FROM product WHERE id = 1 \gset
-- expect: rows (25)
A: COMMIT;
-- A writes down what it saw, for the invariant to judge.
A: INSERT INTO seen VALUES (:quoted, :charged);
