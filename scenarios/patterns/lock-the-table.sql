-- title: Lock the table for a change that spans it
-- level: read-committed
-- invariant: SELECT count(DISTINCT colour) = 1 FROM tile
-- A table lock is blunt and sure: the second writer starts only when the first has finished. Take it
-- before any query, so that the snapshot too comes after the wait.
--
-- PostgreSQL's EXCLUSIVE mode lets plain reads through, and ends with the transaction. MySQL's WRITE
-- lock stops readers too. There BEGIN would release it, so turn autocommit off instead, and unlock
-- after the commit.
CREATE TABLE tile (id int PRIMARY KEY, colour varchar(5) NOT NULL);
INSERT INTO tile VALUES (1, 'black'), (2, 'white'), (3, 'black'), (4, 'white');

A[postgres]: BEGIN;
A[mysql]: SET autocommit = 0;
B[postgres]: BEGIN;
B[mysql]: SET autocommit = 0;
A[postgres]: LOCK TABLE tile IN EXCLUSIVE MODE;
A[mysql]: LOCK TABLES tile WRITE;
B[postgres]: LOCK TABLE tile IN EXCLUSIVE MODE;
B[mysql]: LOCK TABLES tile WRITE;
-- expect: waits
A: UPDATE tile SET colour = 'black' WHERE colour = 'white';
A[mysql]: COMMIT;

-- This frees the table.
A[postgres]: COMMIT;
A[mysql]: UNLOCK TABLES;
-- B sees all of A's work.
B: UPDATE tile SET colour = 'white' WHERE colour = 'black';
-- expect: count 4
B: COMMIT;
B[mysql]: UNLOCK TABLES;
