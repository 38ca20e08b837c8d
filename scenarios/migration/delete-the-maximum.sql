-- title: Deleting the maximum deletes nothing on PostgreSQL
-- level: read-committed
-- fixed-by: lock-the-table
-- B deletes the last place of a ranking while A moves every row up. There is a last place before A
-- and after A, yet on PostgreSQL B deletes no row.
--
-- PostgreSQL computes the maximum once, from the statement's snapshot. After the wait it checks
-- only the row that it waited for, whose place is no longer 5. InnoDB's subquery waits for A too,
-- and so finds the new maximum.
--
-- Take a lock in a statement of its own, so that the search starts after the wait.
CREATE TABLE ranking (place int PRIMARY KEY);
INSERT INTO ranking VALUES (1), (2), (3), (4), (5);

A: BEGIN;
B: BEGIN;
A: UPDATE ranking SET place = place - 1;
-- MySQL wants a derived table when a subquery reads the table being changed.
B[postgres]: DELETE FROM ranking WHERE place = (SELECT max(place) FROM ranking);
B[mysql]: DELETE FROM ranking WHERE place = (SELECT m FROM (SELECT max(place) AS m FROM ranking) top);
-- expect[postgres]: waits, count 0
-- expect[mysql]: waits, count 1
A: COMMIT;
B: COMMIT;
