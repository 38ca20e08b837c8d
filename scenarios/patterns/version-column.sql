-- title: Optimistic locking with a version column
-- level: read-committed
-- invariant: SELECT words = 130 AND version = 3 FROM page
-- No lock can be held while a person edits a form. Remember the row's version instead, and write
-- only if it is still the same. A count of 0 means that somebody else came first.
--
-- The loser must read again in a new transaction, or an old snapshot may show it the old version.
CREATE TABLE page (id int PRIMARY KEY, words int, version int);
INSERT INTO page VALUES (1, 100, 1);

A: SELECT words, version FROM page WHERE id = 1 \gset
B: SELECT words, version FROM page WHERE id = 1 \gset
A: UPDATE page SET words = :words + 10, version = version + 1 WHERE id = 1 AND version = :version;
-- expect: count 1
B: UPDATE page SET words = :words + 20, version = version + 1 WHERE id = 1 AND version = :version;
-- expect: count 0

-- B starts over from A's result.
B: SELECT words, version FROM page WHERE id = 1 \gset
-- expect: rows (110, 2)
B: UPDATE page SET words = :words + 20, version = version + 1 WHERE id = 1 AND version = :version;
-- expect: count 1
