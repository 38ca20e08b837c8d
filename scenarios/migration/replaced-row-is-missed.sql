-- title: A row that is deleted and inserted anew slips past PostgreSQL's UPDATE
-- level: read-committed
-- fixed-by: upsert
-- A replaces a row by deleting it and inserting the same key. B updates that key meanwhile. The key
-- exists in every committed state, yet on PostgreSQL B updates nothing.
--
-- PostgreSQL follows the version that it waited for, which ends in a delete; the new row is not in
-- the statement's snapshot. InnoDB waits on the key's index entry, and reads whatever is there then.
--
-- Change a row in place, with UPDATE or an upsert.
CREATE TABLE setting (name varchar(10) PRIMARY KEY, amount int);
INSERT INTO setting VALUES ('quota', 10);

A: BEGIN;
A: DELETE FROM setting WHERE name = 'quota';
A: INSERT INTO setting VALUES ('quota', 20);
-- No error tells B that its change went nowhere; only the count does.
B: UPDATE setting SET amount = amount + 1 WHERE name = 'quota';
-- expect[postgres]: waits, count 0
-- expect[mysql]: waits, count 1
A: COMMIT;
A: SELECT amount FROM setting;
-- expect[postgres]: rows (20)
-- expect[mysql]: rows (21)
