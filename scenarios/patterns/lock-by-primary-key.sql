-- title: Find the row first, then lock it by its primary key
-- level: default
-- invariant: SELECT count(*) = 2 AND sum(uses) = 2 FROM tag
-- A search by the whole primary key that finds its row locks that row and no gap, on both engines.
-- So look the key up with a plain SELECT, before the transaction, and lock by the key.
--
-- The row can change in between. Repeat the condition in the locking statement, and look again if
-- that finds nothing.
CREATE TABLE tag (id int PRIMARY KEY, word varchar(20), uses int);
CREATE INDEX tag_word ON tag (word);
INSERT INTO tag VALUES (1, 'm', 0);

A: SELECT id FROM tag WHERE word = 'm' \gset
B: SELECT id FROM tag WHERE word = 'm' \gset
A: BEGIN;
A: UPDATE tag SET uses = uses + 1 WHERE id = :id AND word = 'm';
B: BEGIN;
B: UPDATE tag SET uses = uses + 1 WHERE id = :id AND word = 'm';
-- expect: waits, count 1
-- B is queued for the row alone, so the gap before 'm' is free.
A: INSERT INTO tag VALUES (2, 'c', 0);
-- expect: no wait, count 1
A: COMMIT;
B: COMMIT;
