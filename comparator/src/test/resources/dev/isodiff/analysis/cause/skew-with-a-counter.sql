-- Write skew. Both also count themselves in one row, which neither has read.
CREATE TABLE guard (id int PRIMARY KEY, awake int);
CREATE TABLE tally (id int PRIMARY KEY, n int);
INSERT INTO guard VALUES (1, 1), (2, 1);
INSERT INTO tally VALUES (1, 0);
A: BEGIN;
B: BEGIN;
A: SELECT sum(awake) AS awake FROM guard;
B: SELECT sum(awake) AS awake FROM guard;
A: UPDATE guard SET awake = 0 WHERE id = 1;
B: UPDATE guard SET awake = 0 WHERE id = 2;
A: UPDATE tally SET n = n + 1 WHERE id = 1;
A: COMMIT;
B: UPDATE tally SET n = n + 1 WHERE id = 1;
B: COMMIT;
