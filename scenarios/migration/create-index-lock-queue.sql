-- title: On MySQL an idle reader and a new index stop all reads
-- level: default
-- fixed-by: short-transactions
-- A has read a table and left its transaction open. B adds an index. On PostgreSQL nobody waits. On
-- MySQL B hangs, and every later query on the table hangs behind B.
--
-- MySQL builds the index online, but needs an exclusive metadata lock for a moment, and new readers
-- queue behind that request. PostgreSQL's CREATE INDEX takes a SHARE lock, which readers pass.
--
-- Leave no transaction open while idle, and give DDL a short lock timeout.
CREATE TABLE item (id int PRIMARY KEY, units int);
INSERT INTO item VALUES (1, 5);

A: BEGIN;
A: SELECT units FROM item WHERE id = 1;
B: CREATE INDEX item_units ON item (units);
-- expect[postgres]: no wait
-- expect[mysql]: waits

-- A plain read, which conflicts with nothing that is held.
C: SELECT units FROM item WHERE id = 1;
-- expect[postgres]: no wait
-- expect[mysql]: waits
A: COMMIT;
