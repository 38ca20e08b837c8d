-- title: A report that waits for a safe snapshot
-- level: serializable
-- invariant: SELECT count(*) = 1 FROM report WHERE takings = (SELECT sum(amount) FROM receipt WHERE day = 1)
-- A serializable report on PostgreSQL can be aborted, or get a writer aborted. With READ ONLY
-- DEFERRABLE it waits at its first query until no running writer can spoil its snapshot, and then
-- runs with no risk to anyone.
--
-- MySQL has no such option and needs none: its serializable reads wait for locks. Here both reports
-- include the late receipt that the read-only anomaly leaves out.
--
-- MariaDB from 11.6.2 fails the first read after its wait, since the row has changed meanwhile.
-- There the report has to be run again.
CREATE TABLE till (id int PRIMARY KEY, open_day int);
CREATE TABLE receipt (id int PRIMARY KEY, day int, amount int);
CREATE TABLE report (takings int);
INSERT INTO till VALUES (1, 1);
INSERT INTO receipt VALUES (1, 1, 50);

A: BEGIN;
A: SELECT open_day FROM till WHERE id = 1 \gset
-- B closes day 1 while A is still filing a receipt under it.
B: UPDATE till SET open_day = 2 WHERE id = 1;
C[postgres]: START TRANSACTION READ ONLY, DEFERRABLE;
C[mysql]: START TRANSACTION READ ONLY;
C: SELECT open_day FROM till WHERE id = 1;
-- expect[postgres]: waits, rows (2)
-- expect[mysql]: waits, rows (2)
-- expect[mariadb >= 11.6.2]: waits, error serialization-failure
A: INSERT INTO receipt VALUES (2, :open_day, 30);
A: COMMIT;
-- expect: ok
C: SELECT sum(amount) AS takings FROM receipt WHERE day = 1 \gset
-- expect: rows (80)
C: COMMIT;
C: INSERT INTO report VALUES (:takings);
