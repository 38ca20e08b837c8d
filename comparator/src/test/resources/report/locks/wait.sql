-- title: A gap lock holds up an insert
-- level: repeatable-read
-- fixed-by: no-wait
CREATE TABLE seat (id int PRIMARY KEY);
INSERT INTO seat VALUES (1), (9);
A: BEGIN;
A: SELECT id FROM seat WHERE id > 1 FOR UPDATE;
B: INSERT INTO seat VALUES (5);
B: SELECT count(*) FROM seat;
A: COMMIT;
