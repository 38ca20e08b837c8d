-- title: TRUNCATE cannot be rolled back on MySQL
-- level: default
-- fixed-by: reload-with-delete
-- invariant: SELECT count(*) = 2 FROM rate
-- A job empties a table to reload it, fails, and rolls back. On PostgreSQL the old rows return, and
-- readers never see the gap. On MySQL they see an empty table, and it stays empty.
--
-- PostgreSQL's TRUNCATE is transactional, and locks readers out until the end. MySQL's is DDL: it
-- makes the table anew, and commits.
--
-- Use DELETE where the reload must be all or nothing.
CREATE TABLE rate (currency char(3) PRIMARY KEY, cents int);
INSERT INTO rate VALUES ('EUR', 108), ('GBP', 127);

A: BEGIN;
A: TRUNCATE TABLE rate;
B: SELECT count(*) FROM rate;
-- expect[postgres]: waits, rows (2)
-- expect[mysql]: no wait, rows (0)

-- The new rates could not be fetched.
A: ROLLBACK;
