-- title: The default levels differ, so a report loses its snapshot
-- level: default
-- fixed-by: consistent-report, one-statement-report
-- A report runs two queries in one transaction. On MySQL they agree. On PostgreSQL the sum is of
-- four readings and the average of five.
--
-- MySQL's default is repeatable read, with one snapshot for the transaction. PostgreSQL's is read
-- committed, with a new snapshot for each statement. BEGIN alone promises no consistent view.
--
-- Ask for repeatable read, or get both figures from one statement.
CREATE TABLE reading (id int PRIMARY KEY, degrees int);
INSERT INTO reading VALUES (1, 1), (2, 2), (3, 3), (4, 4);

A: BEGIN;
A: SELECT sum(degrees) FROM reading;
-- expect: rows (10)
B: INSERT INTO reading VALUES (5, 50);
-- Four readings that add up to 10 average 2.5.
A: SELECT avg(degrees) FROM reading;
-- expect[postgres]: rows (12)
-- expect[mysql]: rows (2.5)
A: COMMIT;
