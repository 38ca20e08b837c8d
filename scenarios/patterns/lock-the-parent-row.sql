-- title: Lock the parent row, then check its children
-- level: read-committed
-- invariant: SELECT count(*) = 1 FROM ticket
-- Rows that do not exist yet cannot be locked, but the row that they belong to can. Every seller
-- locks the concert, and then counts its tickets in a separate statement.
--
-- The level matters. At read committed the count sees all that was committed before the lock was
-- granted. At repeatable read, on either engine, it may come from an older snapshot.
CREATE TABLE concert (id int PRIMARY KEY, seats int);
CREATE TABLE ticket (id int PRIMARY KEY, concert_id int);
INSERT INTO concert VALUES (1, 1);

A: BEGIN;
B: BEGIN;
-- An earlier read does no harm at this level.
B: SELECT count(*) FROM ticket;
A: SELECT seats FROM concert WHERE id = 1 FOR UPDATE \gset
B: SELECT seats FROM concert WHERE id = 1 FOR UPDATE \gset
-- expect: waits
A: SELECT count(*) AS sold FROM ticket WHERE concert_id = 1 \gset
A: INSERT INTO ticket SELECT 1, 1 WHERE :sold < :seats;
A: COMMIT;
B: SELECT count(*) AS sold FROM ticket WHERE concert_id = 1 \gset
-- expect: rows (1)
B: INSERT INTO ticket SELECT 2, 1 WHERE :sold < :seats;
-- expect: count 0
B: COMMIT;
