-- title: An optimistic retry reads the same old version again on MySQL
-- level: default
-- fixed-by: version-column
-- B loses an optimistic update, and reads the row again to retry. On PostgreSQL it gets the new
-- version. On MySQL it gets the old one again, and can never succeed.
--
-- The UPDATE looks at the newest row on both engines. At MySQL's default level the SELECT keeps to
-- the transaction's snapshot; at PostgreSQL's it takes a new one.
--
-- MariaDB from 11.6.2 fails B's first UPDATE and rolls B back, so the retry runs in autocommit.
--
-- Retry in a new transaction.
CREATE TABLE page (id int PRIMARY KEY, body varchar(10), version int);
INSERT INTO page VALUES (1, 'draft', 1);

B: BEGIN;
B: SELECT version FROM page WHERE id = 1 \gset
A: UPDATE page SET body = 'from a', version = 2 WHERE id = 1 AND version = 1;
B: UPDATE page SET body = 'from b', version = version + 1 WHERE id = 1 AND version = :version;
-- expect[postgres]: count 0
-- expect[mysql]: count 0
-- expect[mariadb >= 11.6.2]: error serialization-failure

-- The retry, in the same transaction.
B: SELECT version FROM page WHERE id = 1 \gset
-- expect[postgres]: rows (2)
-- expect[mysql]: rows (1)
-- expect[mariadb >= 11.6.2]: rows (2)
B: UPDATE page SET body = 'from b', version = version + 1 WHERE id = 1 AND version = :version;
-- expect[postgres]: count 1
-- expect[mysql]: count 0
-- expect[mariadb >= 11.6.2]: count 1
B: COMMIT;
