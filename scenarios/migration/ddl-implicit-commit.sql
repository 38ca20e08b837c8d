-- title: DDL commits the open transaction on MySQL
-- level: default
-- fixed-by: schema-first-then-data
-- A migration mixes data and DDL, and is rolled back. On PostgreSQL it leaves no trace. On MySQL all
-- of it stays, even the insert that came after the DDL.
--
-- PostgreSQL's catalogue is made of ordinary versioned rows, so DDL is transactional. MySQL commits
-- before and after DDL, and the session is then in autocommit.
--
-- Run each piece of DDL alone, safe to repeat, and change the data in a transaction afterwards.
CREATE TABLE item (id int PRIMARY KEY);

A: BEGIN;
A: INSERT INTO item VALUES (1);
-- On MySQL the transaction ends here.
A: CREATE TABLE extra (id int PRIMARY KEY);
B: SELECT id FROM item ORDER BY id;
-- expect[postgres]: no rows
-- expect[mysql]: rows (1)
A: INSERT INTO item VALUES (2);
A: ROLLBACK;
B: SELECT id FROM item ORDER BY id;
-- expect[postgres]: no rows
-- expect[mysql]: rows (1), (2)
