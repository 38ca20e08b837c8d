-- title: Black to white and white to black at once
-- level: repeatable-read
-- fixed-by: lock-the-table
-- invariant: SELECT count(DISTINCT colour) = 1 FROM tile
-- A paints the white tiles black while B paints the black ones white. One after the other, they
-- leave a single colour, and so they do on MySQL. On PostgreSQL the colours swap.
--
-- InnoDB locks every row that an UPDATE examines, so B waits for A. PostgreSQL locks only the rows
-- that match in the snapshot, and the two sets do not overlap.
--
-- Code that leaned on InnoDB's wide locks needs a lock of its own, or serializable.
CREATE TABLE tile (id int PRIMARY KEY, colour varchar(5) NOT NULL);
INSERT INTO tile VALUES (1, 'black'), (2, 'white'), (3, 'black'), (4, 'white');

A: BEGIN;
B: BEGIN;
A: UPDATE tile SET colour = 'black' WHERE colour = 'white';
-- On MySQL all four tiles are black by the time that this runs.
B: UPDATE tile SET colour = 'white' WHERE colour = 'black';
-- expect[postgres]: no wait, count 2
-- expect[mysql]: waits, count 4
A: COMMIT;
B: COMMIT;
