-- title: Change the rows that you read, by their keys
-- level: repeatable-read
-- invariant: SELECT unread = 1 FROM message WHERE id = 2
-- A condition that is evaluated twice can match two sets of rows. Let the SELECT choose the rows,
-- and give the UPDATE their keys. A row that arrives in between is then left for next time.
CREATE TABLE message (id int PRIMARY KEY, unread int);
INSERT INTO message VALUES (1, 1);

A: BEGIN;
A: SELECT id FROM message WHERE unread = 1 \gset
B: INSERT INTO message VALUES (2, 1);
-- By key, and not by unread = 1.
A: UPDATE message SET unread = 0 WHERE id = :id;
-- expect: count 1
A: SELECT id FROM message ORDER BY id;
-- expect: rows (1)
A: COMMIT;
