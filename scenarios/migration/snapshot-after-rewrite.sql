-- title: A column changes type under an open snapshot: an empty table, or an error
-- level: repeatable-read
-- fixed-by: claim-tables-before-reading
-- A report has its snapshot but has not yet read the payments, when a migration widens one of their
-- columns. On PostgreSQL the report finds no payments at all. On MySQL it gets an error.
--
-- Such an ALTER TABLE copies the rows into a new table, and no copy is as old as the snapshot. The
-- report held no lock on that table, so nothing made the migration wait.
--
-- Have the report lock each of its tables when it begins.
CREATE TABLE customer (id int PRIMARY KEY);
CREATE TABLE payment (id int PRIMARY KEY, cents int);
INSERT INTO customer VALUES (1);
INSERT INTO payment VALUES (1, 5);

A: BEGIN;
A: SELECT id FROM customer;
B[postgres]: ALTER TABLE payment ALTER COLUMN cents TYPE bigint;
B[mysql]: ALTER TABLE payment MODIFY cents bigint;
-- expect: no wait, ok
A: SELECT id, cents FROM payment;
-- expect[postgres]: no rows
-- expect[mysql]: error 1412
A: COMMIT;
