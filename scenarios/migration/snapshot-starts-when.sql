-- title: Which statement fixes the snapshot
-- level: repeatable-read
-- fixed-by: take-the-snapshot-now
-- Neither engine takes its snapshot at BEGIN, and they take it at different statements. A harmless
-- SELECT 1, such as a pool's health check, decides what the transaction sees on PostgreSQL alone.
--
-- PostgreSQL takes the snapshot at the first query of any kind. InnoDB takes it at the first plain
-- read of one of its tables.
--
-- Where the moment matters, take the snapshot on purpose.
CREATE TABLE item (id int PRIMARY KEY);

A: BEGIN;
B: INSERT INTO item VALUES (1);
-- PostgreSQL's snapshot is taken here.
A: SELECT 1;
B: INSERT INTO item VALUES (2);
-- MySQL's is taken here.
A: SELECT count(*) FROM item;
-- expect[postgres]: rows (1)
-- expect[mysql]: rows (2)
B: INSERT INTO item VALUES (3);
A: SELECT count(*) FROM item;
-- expect[postgres]: rows (1)
-- expect[mysql]: rows (2)
A: COMMIT;
