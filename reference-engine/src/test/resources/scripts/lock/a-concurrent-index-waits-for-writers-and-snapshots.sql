-- CREATE INDEX CONCURRENTLY blocks no writer. It waits for the writers that began before it, and then
-- for every older snapshot, even one that has never read its table.
CREATE TABLE item (id int, label text);

A: BEGIN;
A: INSERT INTO item VALUES (1, 'a');
--> count 1
C: BEGIN ISOLATION LEVEL REPEATABLE READ;
C: SELECT 1;
--> 1
B: CREATE UNIQUE INDEX CONCURRENTLY item_id ON item (id);
--> waits for A
D: INSERT INTO item VALUES (2, 'b');
--> count 1
A: COMMIT;
D: INSERT INTO item VALUES (2, 'again');
--> error 23505: duplicate key value violates unique constraint "item_id"
C: COMMIT;
--> B resumes
