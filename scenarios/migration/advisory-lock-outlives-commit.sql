-- title: MySQL's named lock outlives the transaction
-- level: default
-- fixed-by: advisory-lock
-- Code that uses pg_advisory_xact_lock is ported to GET_LOCK. On PostgreSQL the next caller goes on
-- after the commit. On MySQL it hangs, for as long as a pool keeps the first connection open.
--
-- PostgreSQL has advisory locks that end with the transaction. MySQL's belong to the session, and
-- neither COMMIT nor ROLLBACK frees them.
--
-- Release the lock yourself, after the commit and on every error path.
A: BEGIN;
A[postgres]: SELECT 1 AS locked FROM pg_advisory_xact_lock(7001);
A[mysql]: SELECT GET_LOCK('nightly-billing', 600) AS locked;
A: COMMIT;
-- The form that does not wait, so that the script can end.
B[postgres]: SELECT pg_try_advisory_xact_lock(7001) AS locked;
B[mysql]: SELECT GET_LOCK('nightly-billing', 0) AS locked;
-- expect[postgres]: rows ('t')
-- expect[mysql]: rows (0)
