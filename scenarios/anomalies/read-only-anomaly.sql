-- title: The read-only anomaly: a closed day's total changes
-- level: repeatable-read
-- anomaly: read-only-anomaly
-- fixed-by: deferrable-report
-- invariant: SELECT count(*) = 0 FROM seen WHERE open_day = 2 AND takings <> (SELECT sum(amount) FROM receipt WHERE day = 1)
-- A files a receipt under the open day. B closes that day. C sees that the day is closed and reports
-- its final takings, and only then does A's receipt land in it.
--
-- A and B alone are serializable: A came first. It is C, which writes nothing, that makes the
-- history impossible, by seeing B without A. Fekete, O'Neil and O'Neil described this in 2004.
CREATE TABLE till (id int PRIMARY KEY, open_day int);
CREATE TABLE receipt (id int PRIMARY KEY, day int, amount int);
CREATE TABLE seen (open_day int, takings int);
INSERT INTO till VALUES (1, 1);
INSERT INTO receipt VALUES (1, 1, 50);

A: BEGIN;
A: SELECT open_day FROM till WHERE id = 1 \gset
B: UPDATE till SET open_day = 2 WHERE id = 1;
C: BEGIN;
-- Day 1 is closed, so its takings should be final.
C: SELECT open_day FROM till WHERE id = 1 \gset
-- expect: rows (2)
C: SELECT sum(amount) AS takings FROM receipt WHERE day = 1 \gset
-- expect: rows (50)
C: COMMIT;
-- At serializable PostgreSQL refuses this, and MySQL has made B wait for it.
A: INSERT INTO receipt VALUES (2, :open_day, 30);
-- expect: count 1
A: COMMIT;
-- C writes down what it saw, for the invariant to judge.
C: INSERT INTO seen VALUES (:open_day, :takings);
