-- The planner sees that no row can match, so there is no scan and no SIREAD lock.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT balance FROM account WHERE id = 1 AND id = 2;
--> no rows
A: SELECT relation::regclass::text, locktype, tuple FROM pg_locks
   WHERE mode = 'SIReadLock' AND pid = pg_backend_pid() ORDER BY 1, 2, 3;
--> no rows
A: COMMIT;
