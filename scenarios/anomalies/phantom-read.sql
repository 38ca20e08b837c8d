-- title: Phantom read: one query, two sets of rows
-- level: read-committed
-- anomaly: phantom-read
-- fixed-by: consistent-report
-- invariant: SELECT count(*) = 0 FROM seen WHERE first_count <> second_count
-- A counts the guests at a table twice. In between, B seats another and commits. No row that A read
-- has changed, so locking those rows would not have helped: the new row is a phantom.
--
-- The SQL standard allows phantoms at repeatable read. Both engines do better there, because a
-- plain SELECT reads from a snapshot.
CREATE TABLE guest (id int PRIMARY KEY, table_no int);
CREATE TABLE seen (first_count int, second_count int);
INSERT INTO guest VALUES (1, 7), (2, 7), (3, 9);

A: BEGIN;
A: SELECT count(*) AS first_count FROM guest WHERE table_no = 7 \gset
-- expect: rows (2)
B: INSERT INTO guest VALUES (4, 7);
-- The same condition now matches a row that did not exist.
A: SELECT count(*) AS second_count FROM guest WHERE table_no = 7 \gset
-- expect: rows (3)
A: COMMIT;
-- A writes down what it saw, for the invariant to judge.
A: INSERT INTO seen VALUES (:first_count, :second_count);
