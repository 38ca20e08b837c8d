-- A third SIREAD lock on the rows of one page is promoted to a lock on the page.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);
INSERT INTO account VALUES (3, 300);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT balance FROM account WHERE id = 1;
--> 100
A: SELECT balance FROM account WHERE id = 2;
--> 200
A: SELECT relation::regclass::text, locktype, tuple FROM pg_locks
   WHERE mode = 'SIReadLock' AND pid = pg_backend_pid() ORDER BY 1, 2, 3;
--> account | tuple | 1
--> account | tuple | 2
--> account_pkey | page | NULL
A: SELECT balance FROM account WHERE id = 3;
--> 300
A: SELECT relation::regclass::text, locktype, tuple FROM pg_locks
   WHERE mode = 'SIReadLock' AND pid = pg_backend_pid() ORDER BY 1, 2, 3;
--> account | page | NULL
--> account_pkey | page | NULL
A: COMMIT;
