-- title: G2, write skew on a predicate: a room is booked twice
-- level: repeatable-read
-- anomaly: G2
-- fixed-by: lock-the-parent-row, serializable-retry
-- invariant: SELECT count(*) <= 1 FROM booking
-- A and B each look for a booking that overlaps theirs, find none, and add their own.
--
-- What each relied on is the absence of a row, so there is no row to lock. Serializable protects
-- the search itself: PostgreSQL remembers it and aborts one writer, and MySQL locks the gaps.
CREATE TABLE booking (id int PRIMARY KEY, from_hour int, to_hour int);

A: BEGIN;
B: BEGIN;
A: SELECT count(*) AS clashes FROM booking WHERE from_hour < 11 AND to_hour > 9 \gset
B: SELECT count(*) AS clashes FROM booking WHERE from_hour < 12 AND to_hour > 10 \gset
-- expect: rows (0)
-- The WHERE stands for the application's "if".
A: INSERT INTO booking SELECT 1, 9, 11 WHERE :clashes = 0;
B: INSERT INTO booking SELECT 2, 10, 12 WHERE :clashes = 0;
-- expect: no wait, count 1
A: COMMIT;
B: COMMIT;
-- expect: ok
