-- title: Take turns with an advisory lock
-- level: read-committed
-- invariant: SELECT count(*) = 2 AND count(DISTINCT number) = 2 FROM invoice
-- Where no row stands for the thing to protect, lock a number on PostgreSQL or a name on MySQL. It
-- binds only the code that asks for it.
--
-- Take the lock before BEGIN and release it after COMMIT. Then the next holder's snapshot, at any
-- level, includes the last holder's work. The lock belongs to the session: release it on errors too.
CREATE TABLE invoice (clerk varchar(10) PRIMARY KEY, number int);

A[postgres]: SELECT 1 AS locked FROM pg_advisory_lock(7002);
A[mysql]: SELECT GET_LOCK('invoice-number', 600) AS locked;
B[postgres]: SELECT 1 AS locked FROM pg_advisory_lock(7002);
B[mysql]: SELECT GET_LOCK('invoice-number', 600) AS locked;
-- expect: waits, rows (1)
A: BEGIN;
A: SELECT coalesce(max(number), 0) + 1 AS next_number FROM invoice \gset
A: INSERT INTO invoice VALUES ('ana', :next_number);
A: COMMIT;
-- The commit did not free B; this does.
A[postgres]: SELECT pg_advisory_unlock(7002) AS released;
A[mysql]: SELECT RELEASE_LOCK('invoice-number') AS released;
B: BEGIN;
B: SELECT coalesce(max(number), 0) + 1 AS next_number FROM invoice \gset
-- expect: rows (2)
B: INSERT INTO invoice VALUES ('ben', :next_number);
B: COMMIT;
B[postgres]: SELECT pg_advisory_unlock(7002) AS released;
B[mysql]: SELECT RELEASE_LOCK('invoice-number') AS released;
