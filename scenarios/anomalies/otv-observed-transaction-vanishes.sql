-- title: OTV: a transaction is seen, and then it is gone
-- level: read-uncommitted
-- anomaly: OTV
-- invariant: SELECT count(*) = 0 FROM seen WHERE body_edition < cover_edition
-- A and B each publish a new edition of a book's cover and body. C reads the cover, then the body.
-- Once C has seen an edition's cover, the body must be of that edition or a later one. An older
-- body means that the transaction which C had observed has vanished.
--
-- This needs a transaction to become visible one row at a time, as on MySQL at read uncommitted.
CREATE TABLE book (part varchar(10) PRIMARY KEY, edition int);
CREATE TABLE seen (cover_edition int, body_edition int);
INSERT INTO book VALUES ('cover', 1), ('body', 1);

A: BEGIN;
B: BEGIN;
C: BEGIN;
A: UPDATE book SET edition = 2 WHERE part = 'cover';
A: UPDATE book SET edition = 2 WHERE part = 'body';
B: UPDATE book SET edition = 3 WHERE part = 'cover';
-- expect: waits, count 1
A: COMMIT;
C: SELECT edition AS cover_edition FROM book WHERE part = 'cover' \gset
-- expect[postgres]: rows (2)
-- expect[mysql]: rows (3)
-- After the third edition's cover, the second edition's body is a step back in time.
C: SELECT edition AS body_edition FROM book WHERE part = 'body' \gset
-- expect: rows (2)
B: UPDATE book SET edition = 3 WHERE part = 'body';
B: COMMIT;
C: COMMIT;
-- C writes down what it saw, for the invariant to judge.
C: INSERT INTO seen VALUES (:cover_edition, :body_edition);
