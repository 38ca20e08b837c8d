-- title: A search for the first key of a leaf does not visit the leaf before it
CREATE TABLE p (id int PRIMARY KEY, g int, v int);
INSERT INTO p VALUES (1,1,1),(2,1,2),(3,2,3),(4,2,4),(6,3,6);
INSERT INTO p SELECT i FROM generate_series(100, 700) i;
A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT sum(v) FROM p WHERE id = 462;
A: SELECT locktype FROM pg_locks WHERE mode = 'SIReadLock' AND pid = pg_backend_pid();
