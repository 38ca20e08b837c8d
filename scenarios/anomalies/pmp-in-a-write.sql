-- title: PMP in a write: the UPDATE finds rows that the SELECT did not
-- level: repeatable-read
-- anomaly: PMP, writing
-- fixed-by: change-the-rows-you-read
-- invariant: SELECT count(*) = 0 FROM parcel WHERE van_load < (SELECT count(*) FROM parcel WHERE van_load > 0)
-- A counts the waiting parcels, and then marks them all as loaded on a van of that size. B adds a
-- parcel in between.
--
-- On PostgreSQL the UPDATE searches the same snapshot as the SELECT. On MySQL only plain reads use
-- the snapshot, and a write searches the newest rows. So MySQL's repeatable read prevents PMP only
-- in transactions that do not write.
--
-- MariaDB from 11.6.2 refuses the UPDATE when it meets the new row.
CREATE TABLE parcel (id int PRIMARY KEY, van_load int);
INSERT INTO parcel VALUES (1, NULL);

A: BEGIN;
A: SELECT count(*) AS waiting FROM parcel WHERE van_load IS NULL \gset
-- expect: rows (1)
B: INSERT INTO parcel VALUES (2, NULL);
-- The same condition as the SELECT's.
A: UPDATE parcel SET van_load = :waiting WHERE van_load IS NULL;
-- expect[postgres]: count 1
-- expect[mysql]: count 2
-- expect[mariadb >= 11.6.2]: error serialization-failure
A: COMMIT;
