-- title: Take the snapshot on purpose
-- level: repeatable-read
-- invariant: SELECT items = 1 FROM report
-- BEGIN takes no snapshot on either engine. To fix the moment, start WITH CONSISTENT SNAPSHOT on
-- MySQL, and run any query on PostgreSQL.
CREATE TABLE item (id int PRIMARY KEY);
CREATE TABLE report (items int);
INSERT INTO item VALUES (1);

A[postgres]: BEGIN;
A[mysql]: START TRANSACTION WITH CONSISTENT SNAPSHOT;
-- From here on, both engines have their snapshot.
A: SELECT 1;
B: INSERT INTO item VALUES (2);
A: SELECT count(*) AS items FROM item \gset
-- expect: rows (1)
A: COMMIT;
A: INSERT INTO report VALUES (:items);
