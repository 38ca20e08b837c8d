-- title: Lock a report's tables before its first read
-- level: repeatable-read
-- invariant: SELECT sum(cents) = 5 FROM payment
-- A snapshot does not protect a table from being rewritten or truncated; the lock that any reader
-- takes does. Take it on every table first, as pg_dump does. It stops DDL alone, and no writer.
CREATE TABLE customer (id int PRIMARY KEY);
CREATE TABLE payment (id int PRIMARY KEY, cents int);
INSERT INTO customer VALUES (1);
INSERT INTO payment VALUES (1, 5);

A: BEGIN;
-- A query that reads no row still locks its tables.
A: SELECT 1 AS claimed FROM customer, payment WHERE 1 = 0;
A: SELECT id FROM customer;
B[postgres]: ALTER TABLE payment ALTER COLUMN cents TYPE bigint;
B[mysql]: ALTER TABLE payment MODIFY cents bigint;
-- expect: waits, ok
A: SELECT id, cents FROM payment;
-- expect: rows (1, 5)
A: COMMIT;
