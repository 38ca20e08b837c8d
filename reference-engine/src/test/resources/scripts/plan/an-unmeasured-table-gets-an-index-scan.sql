-- A table that was never analyzed is taken to have ten pages, so the index wins. After ANALYZE the
-- planner knows that it has one, and reads it whole. The SIREAD locks show which scan ran.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT balance FROM account WHERE id = 1;
--> 100
A: SELECT relation::regclass::text, locktype, tuple FROM pg_locks
   WHERE mode = 'SIReadLock' AND pid = pg_backend_pid() ORDER BY 1, 2, 3;
--> account | tuple | 1
--> account_pkey | page | NULL
A: COMMIT;
A: ANALYZE account;
A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT balance FROM account WHERE id = 1;
--> 100
A: SELECT relation::regclass::text, locktype, tuple FROM pg_locks
   WHERE mode = 'SIReadLock' AND pid = pg_backend_pid() ORDER BY 1, 2, 3;
--> account | relation | NULL
A: COMMIT;
