-- title: A value that ANALYZE did not see seems as frequent as the others
CREATE TABLE p (id int, g int, v int);
CREATE INDEX ON p (g);
INSERT INTO p SELECT i, i, i FROM generate_series(100, 300) i;
ANALYZE p;
A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT sum(v) FROM p WHERE g = 72;
A: SELECT locktype FROM pg_locks WHERE mode = 'SIReadLock' AND pid = pg_backend_pid();
