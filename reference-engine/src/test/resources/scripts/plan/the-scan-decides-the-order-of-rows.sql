-- An index scan gives rows in key order, and a sequential scan in heap order. That is also the
-- order in which an UPDATE locks them.
CREATE TABLE item (id int PRIMARY KEY, n int);
INSERT INTO item VALUES (3, 0), (1, 0), (2, 0);

A: SET enable_bitmapscan = off;
A: UPDATE item SET n = 1 WHERE id + 0 IN (1, 2, 3) RETURNING id;
--> 3
--> 1
--> 2
A: UPDATE item SET n = 2 WHERE id IN (1, 2, 3) RETURNING id;
--> 1
--> 2
--> 3
