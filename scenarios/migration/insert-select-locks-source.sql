-- title: Copying a table blocks its writers on MySQL
-- level: default
-- fixed-by: copy-at-read-committed
-- A nightly job copies the price list. On PostgreSQL nobody notices. On MySQL every change of a
-- price hangs until the job commits.
--
-- At repeatable read InnoDB takes a shared lock on each row that an INSERT ... SELECT reads, so
-- that a replica which replays the statement copies the same rows. PostgreSQL reads a snapshot.
--
-- Run the copy at read committed, where InnoDB reads a snapshot too.
CREATE TABLE price (id int PRIMARY KEY, cents int);
CREATE TABLE price_copy (id int PRIMARY KEY, cents int);
INSERT INTO price VALUES (1, 100), (2, 200);

A: BEGIN;
A: INSERT INTO price_copy SELECT id, cents FROM price;
-- A has only read this row.
B: UPDATE price SET cents = 150 WHERE id = 1;
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 1
A: COMMIT;
