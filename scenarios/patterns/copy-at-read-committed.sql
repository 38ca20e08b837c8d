-- title: Copy a table at read committed
-- level: read-committed
-- invariant: SELECT sum(cents) = 300 FROM price_copy
-- At read committed both engines read the source of an INSERT ... SELECT from a snapshot, without
-- locks. The copy is still of one moment, because it is one statement.
--
-- If MySQL writes a binary log, this level needs its format to be ROW, the default, or MIXED.
CREATE TABLE price (id int PRIMARY KEY, cents int);
CREATE TABLE price_copy (id int PRIMARY KEY, cents int);
INSERT INTO price VALUES (1, 100), (2, 200);

A: BEGIN;
A: INSERT INTO price_copy SELECT id, cents FROM price;
-- The copy is still uncommitted.
B: UPDATE price SET cents = 150 WHERE id = 1;
-- expect: no wait, count 1
A: COMMIT;
