-- title: A row that stays visible and cannot be deleted
-- level: repeatable-read
-- fixed-by: select-for-update
-- B sees a row in place 4 and deletes it, while A moves every row up a place. On MySQL the DELETE
-- finds nothing, and the row is still there when B looks again. On PostgreSQL the DELETE fails.
--
-- InnoDB's DELETE searches the newest rows, where no place 4 is left, and B's SELECT still reads
-- the snapshot. PostgreSQL's DELETE finds the row in the snapshot, and sees that it has changed.
--
-- MariaDB from 11.6.2 fails the DELETE too, and rolls B back, so the next read is a new one.
--
-- Read with FOR UPDATE the rows that you mean to change.
CREATE TABLE ranking (place int);
INSERT INTO ranking VALUES (2), (3), (4);

A: BEGIN;
B: BEGIN;
A: UPDATE ranking SET place = place - 1;
B: SELECT place FROM ranking ORDER BY place;
B: DELETE FROM ranking WHERE place = 4;
-- expect[postgres]: waits, error serialization-failure
-- expect[mysql]: waits, count 0
-- expect[mariadb >= 11.6.2]: waits, error serialization-failure
A: COMMIT;
-- A loop that deletes until the row is gone would never end on MySQL.
B: SELECT place FROM ranking ORDER BY place;
-- expect[postgres]: error transaction-aborted
-- expect[mysql]: rows (2), (3), (4)
-- expect[mariadb >= 11.6.2]: rows (1), (2), (3)
B: COMMIT;
