-- From a.id = c.id and a.id = 1 follows c.id = 1, so both tables are searched by their index.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);
CREATE TABLE card (id int PRIMARY KEY, pin int);
INSERT INTO card VALUES (1, 1234), (2, 5678);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT balance, pin FROM account a JOIN card c ON a.id = c.id WHERE a.id = 1;
--> 100 | 1234
A: SELECT relation::regclass::text, locktype, tuple FROM pg_locks
   WHERE mode = 'SIReadLock' AND pid = pg_backend_pid() ORDER BY 1, 2, 3;
--> account | tuple | 1
--> account_pkey | page | NULL
--> card | tuple | 1
--> card_pkey | page | NULL
A: COMMIT;
