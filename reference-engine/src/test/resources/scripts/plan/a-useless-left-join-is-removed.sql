-- The join can neither add nor drop a row, and nothing reads its columns, so its table is never
-- read.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);
CREATE TABLE card (id int PRIMARY KEY, pin int);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT sum(balance) FROM account LEFT JOIN card USING (id);
--> 300
A: SELECT relation::regclass::text, locktype, tuple FROM pg_locks
   WHERE mode = 'SIReadLock' AND pid = pg_backend_pid() ORDER BY 1, 2, 3;
--> account | relation | NULL
A: COMMIT;
