-- title: Run start-up migrations under an advisory lock
-- level: default
-- invariant: SELECT count(*) = 0 FROM setting
-- When several instances start together, let one at a time change the schema. The others then find
-- the work done and committed, so IF NOT EXISTS means what it says.
--
-- A session's lock suits both engines, since MySQL's DDL would end a transaction's.
A[postgres]: SELECT 1 AS locked FROM pg_advisory_lock(7003);
A[mysql]: SELECT GET_LOCK('migrations', 600) AS locked;
A: BEGIN;
A: CREATE TABLE IF NOT EXISTS setting (id int PRIMARY KEY);
-- B waits here, and not inside its CREATE TABLE.
B[postgres]: SELECT 1 AS locked FROM pg_advisory_lock(7003);
B[mysql]: SELECT GET_LOCK('migrations', 600) AS locked;
-- expect: waits
A: COMMIT;
A[postgres]: SELECT pg_advisory_unlock(7003) AS released;
A[mysql]: SELECT RELEASE_LOCK('migrations') AS released;
B: CREATE TABLE IF NOT EXISTS setting (id int PRIMARY KEY);
-- expect: no wait, ok
B[postgres]: SELECT pg_advisory_unlock(7003) AS released;
B[mysql]: SELECT RELEASE_LOCK('migrations') AS released;
