-- max() over an indexed column fetches one row, so it locks that row and not the table.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT max(id) FROM account;
--> 2
A: SELECT relation::regclass::text, locktype, tuple FROM pg_locks
   WHERE mode = 'SIReadLock' AND pid = pg_backend_pid() ORDER BY 1, 2, 3;
--> account | tuple | 2
--> account_pkey | page | NULL
A: COMMIT;
