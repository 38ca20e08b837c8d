-- title: TRUNCATE under an open snapshot: an empty table, or an error
-- level: repeatable-read
-- fixed-by: reload-with-delete
-- A report has its snapshot but has not yet read the rates, when a job truncates and reloads them.
-- On PostgreSQL the report finds no rates at all. On MySQL it gets an error.
--
-- TRUNCATE keeps no old versions. PostgreSQL shows the new file through the old snapshot, in which
-- none of its rows exists yet. InnoDB sees that the table is newer than the snapshot, and refuses.
--
-- Reload with DELETE, which leaves old versions for old snapshots.
CREATE TABLE sale (id int PRIMARY KEY);
CREATE TABLE rate (currency char(3) PRIMARY KEY, cents int);
INSERT INTO rate VALUES ('EUR', 108);

A: BEGIN;
A: SELECT count(*) FROM sale;
B: TRUNCATE TABLE rate;
B: INSERT INTO rate VALUES ('EUR', 110);
-- When A's snapshot was taken, the rate was 108.
A: SELECT cents FROM rate;
-- expect[postgres]: no rows
-- expect[mysql]: error 1412
A: COMMIT;
