-- The index can serve a query only if the query's conditions imply its predicate.
CREATE TABLE job (id int, priority int);
CREATE INDEX urgent ON job (id) WHERE priority > 5;
INSERT INTO job VALUES (1, 9), (2, 1);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT priority FROM job WHERE id = 1 AND priority > 7;
--> 9
A: SELECT relation::regclass::text, locktype, tuple FROM pg_locks
   WHERE mode = 'SIReadLock' AND pid = pg_backend_pid() ORDER BY 1, 2, 3;
--> job | tuple | 1
--> urgent | page | NULL
A: SELECT priority FROM job WHERE id = 1 AND priority > 3;
--> 9
A: SELECT relation::regclass::text, locktype, tuple FROM pg_locks
   WHERE mode = 'SIReadLock' AND pid = pg_backend_pid() ORDER BY 1, 2, 3;
--> job | relation | NULL
--> urgent | page | NULL
A: COMMIT;
