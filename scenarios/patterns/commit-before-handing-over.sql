-- title: Hand work over through a table
-- level: read-committed
-- invariant: SELECT count(*) = 1 FROM photo
-- A message sent from inside a transaction can arrive before the commit. Write the message as a row
-- of the same transaction, in an outbox. A worker that can see it can also see all that it refers to.
CREATE TABLE album (id int PRIMARY KEY);
CREATE TABLE photo (id int PRIMARY KEY, album_id int, FOREIGN KEY (album_id) REFERENCES album (id));
CREATE TABLE outbox (album_id int PRIMARY KEY);

A: BEGIN;
A: INSERT INTO album VALUES (1);
A: INSERT INTO outbox VALUES (1);
-- Too early: there is no work yet, and so no error.
B: SELECT album_id FROM outbox;
-- expect: no rows
A: COMMIT;
B: SELECT album_id FROM outbox \gset
B: INSERT INTO photo VALUES (1, :album_id);
-- expect: no wait, count 1
