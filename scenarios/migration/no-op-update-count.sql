-- title: Setting a flag that is already set conflicts on PostgreSQL
-- level: repeatable-read
-- fixed-by: claim-with-a-condition
-- Two sessions raise the same flag. On MySQL the second is harmless. On PostgreSQL it fails, though
-- it would write the very value that is there.
--
-- PostgreSQL compares row versions, not values: any committed write since the snapshot is a
-- conflict. InnoDB takes the newest row and finds nothing to change. It counts one row as matched
-- and none as changed, and which of the two an application sees depends on its driver.
--
-- Put the old value in the WHERE clause, at read committed. The count then says who won.
CREATE TABLE flag (id int PRIMARY KEY, raised int);
INSERT INTO flag VALUES (1, 0);

A: BEGIN;
A: UPDATE flag SET raised = 1 WHERE id = 1;
-- B is in autocommit, and its snapshot dates from before the wait.
B: UPDATE flag SET raised = 1 WHERE id = 1;
-- expect[postgres]: waits, error serialization-failure
-- expect[mysql]: waits, count 1
A: COMMIT;
