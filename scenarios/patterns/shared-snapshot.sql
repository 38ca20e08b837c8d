-- title: Two sessions that read one snapshot
-- level: repeatable-read
-- invariant: SELECT count(*) = 2 AND min(items) = max(items) FROM dump
-- The workers of a parallel dump must all see the same moment. On PostgreSQL one exports its
-- snapshot and the others adopt it, as pg_dump --jobs does. Writers never notice.
--
-- MySQL cannot hand a snapshot over. There a coordinator holds writers off for a moment, while each
-- worker takes a snapshot of its own.
CREATE TABLE item (id int PRIMARY KEY);
CREATE TABLE dump (worker varchar(5), items int);
INSERT INTO item VALUES (1);

Coordinator[mysql]: LOCK TABLES item READ;
A[postgres]: BEGIN ISOLATION LEVEL REPEATABLE READ;
A[mysql]: START TRANSACTION WITH CONSISTENT SNAPSHOT;
-- The id is good for as long as A's transaction is open.
A[postgres]: SELECT pg_export_snapshot() AS snapshot_id \gset
Writer: INSERT INTO item VALUES (2);
-- expect[postgres]: no wait
-- expect[mysql]: waits
B[postgres]: BEGIN ISOLATION LEVEL REPEATABLE READ;
B[mysql]: START TRANSACTION WITH CONSISTENT SNAPSHOT;
B[postgres]: SET TRANSACTION SNAPSHOT :A.snapshot_id;
Coordinator[mysql]: UNLOCK TABLES;
A: SELECT count(*) AS items FROM item \gset
-- expect: rows (1)

-- B began after the writer did, and still sees what A sees.
B: SELECT count(*) AS items FROM item \gset
-- expect: rows (1)
A: COMMIT;
B: COMMIT;
A: INSERT INTO dump VALUES ('a', :items);
B: INSERT INTO dump VALUES ('b', :items);
