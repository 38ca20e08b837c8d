-- title: Read committed locks no gaps
-- level: read-committed
-- invariant: SELECT count(*) = 3 FROM seat
CREATE TABLE seat (id int PRIMARY KEY);
INSERT INTO seat VALUES (1), (9);
A: BEGIN;
A: SELECT id FROM seat WHERE id = 9 FOR UPDATE;
B: INSERT INTO seat VALUES (5);
A: COMMIT;
