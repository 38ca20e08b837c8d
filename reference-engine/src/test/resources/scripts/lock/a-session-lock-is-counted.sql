-- An advisory lock for the session outlives ROLLBACK, and has to be released as often as it was
-- taken.

A: BEGIN;
A: SELECT pg_try_advisory_lock(7), pg_try_advisory_lock(7);
--> t | t
A: ROLLBACK;
B: SELECT true FROM pg_advisory_xact_lock(7);
--> waits for A
A: SELECT pg_advisory_unlock(7);
--> t
A: SELECT pg_advisory_unlock(7);
--> t
--> B resumes
-->   t
