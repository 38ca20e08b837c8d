-- title: PMP: two searches that saw different pasts
-- level: read-committed
-- anomaly: PMP
-- fixed-by: consistent-report
-- invariant: SELECT count(*) = 0 FROM seen WHERE heavy > parcels
-- A counts all the parcels, then the heavy ones. B adds a heavy parcel in between, and A reports
-- more heavy parcels than parcels.
--
-- Predicate-many-preceders widens the phantom read to searches that only overlap: B came after one
-- of A's searches and before the other. One snapshot for the whole transaction prevents it.
CREATE TABLE parcel (id int PRIMARY KEY, kilos int);
CREATE TABLE seen (parcels int, heavy int);
INSERT INTO parcel VALUES (1, 25);

A: BEGIN;
A: SELECT count(*) AS parcels FROM parcel WHERE kilos > 0 \gset
-- expect: rows (1)
B: INSERT INTO parcel VALUES (2, 40);
-- A narrower search, which cannot match more rows than the first.
A: SELECT count(*) AS heavy FROM parcel WHERE kilos > 20 \gset
-- expect: rows (2)
A: COMMIT;
-- A writes down what it saw, for the invariant to judge.
A: INSERT INTO seen VALUES (:parcels, :heavy);
