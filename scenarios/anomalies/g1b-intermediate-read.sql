-- title: G1b, intermediate read: seeing a value that its writer then replaces
-- level: read-uncommitted
-- anomaly: G1b
-- invariant: SELECT count(*) = 0 FROM seen WHERE total = 0
-- A recomputes a basket's total by setting it to zero and adding the items back. A commits, but the
-- zero was only a working value, and no other transaction should ever see it.
--
-- Only MySQL at read uncommitted lets B see it.
CREATE TABLE basket (id int PRIMARY KEY, total int);
CREATE TABLE seen (total int);
INSERT INTO basket VALUES (1, 60);

A: BEGIN;
B: BEGIN;
A: UPDATE basket SET total = 0 WHERE id = 1;
-- The right answers are 60, from before A, and 75, from after.
B: SELECT total FROM basket WHERE id = 1 \gset
-- expect[postgres]: rows (60)
-- expect[mysql]: rows (0)
A: UPDATE basket SET total = total + 75 WHERE id = 1;
A: COMMIT;
B: COMMIT;
-- B writes down what it saw, for the invariant to judge.
B: INSERT INTO seen VALUES (:total);
