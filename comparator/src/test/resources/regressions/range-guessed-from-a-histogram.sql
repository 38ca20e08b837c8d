-- title: A range in a gap of the histogram seems to hold rows, which picks the scan
CREATE TABLE p (id int PRIMARY KEY, g int, v int);
INSERT INTO p VALUES (2,1,2),(3,2,3),(4,2,4),(6,3,6);
INSERT INTO p SELECT i FROM generate_series(100, 462) i;
ANALYZE p;
A: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: SELECT id FROM p WHERE id BETWEEN 5 AND 6;
D: BEGIN ISOLATION LEVEL SERIALIZABLE;
D: UPDATE p SET v = v WHERE id = 4;
A: INSERT INTO p VALUES (1);
B: UPDATE p SET g = 3 WHERE id = 2;
A: COMMIT;
B: COMMIT;
