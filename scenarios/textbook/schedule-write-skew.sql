-- title: Write skew, as a schedule
-- level: repeatable-read
-- schedule: R1(x) R1(y) R2(x) R2(y) W1(x) W2(y) C1 C2
-- Each transaction reads x and y, and then writes a different one of them.
--
-- The book's repeatable read holds its read locks, so this ends in a deadlock and one abort. The
-- engines' repeatable read takes no read locks and lets both commit: here the real level is weaker
-- than the book's.
CREATE TABLE items (name varchar(40) PRIMARY KEY, written_by varchar(20));
INSERT INTO items VALUES ('x', 'initial'), ('y', 'initial');

T1: BEGIN;
T1: SELECT * FROM items WHERE name = 'x';
-- expect: rows ('x', 'initial')
T1: SELECT * FROM items WHERE name = 'y';
-- expect: rows ('y', 'initial')
T2: BEGIN;
T2: SELECT * FROM items WHERE name = 'x';
-- expect: rows ('x', 'initial')
T2: SELECT * FROM items WHERE name = 'y';
-- expect: rows ('y', 'initial')
T1: UPDATE items SET written_by = 'T1' WHERE name = 'x';
-- expect: no wait, count 1
T2: UPDATE items SET written_by = 'T2' WHERE name = 'y';
-- expect: no wait, count 1
T1: COMMIT;
-- expect: ok
T2: COMMIT;
-- expect: ok
