-- title: Run at serializable, and retry
-- level: serializable
-- on-error: retry
-- invariant: SELECT sum(on_duty) = 1 FROM keeper
-- Serializable keeps any rule that each transaction keeps alone, with no thought about locks. The
-- price is that any statement, or the COMMIT, may fail with a serialization failure or a deadlock.
--
-- Then roll back and run the whole transaction again, reads included: it may decide otherwise.
-- Here B finds only one keeper the second time, and stays on duty.
CREATE TABLE keeper (name varchar(10) PRIMARY KEY, on_duty int);
INSERT INTO keeper VALUES ('ana', 1), ('ben', 1);

A[postgres]: SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL SERIALIZABLE;
A[mysql]: SET SESSION TRANSACTION ISOLATION LEVEL SERIALIZABLE;
B[postgres]: SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL SERIALIZABLE;
B[mysql]: SET SESSION TRANSACTION ISOLATION LEVEL SERIALIZABLE;
A: BEGIN;
B: BEGIN;
A: SELECT sum(on_duty) AS present FROM keeper \gset
B: SELECT sum(on_duty) AS present FROM keeper \gset
A: UPDATE keeper SET on_duty = 0 WHERE name = 'ana' AND :present > 1;
A: COMMIT;
B: UPDATE keeper SET on_duty = 0 WHERE name = 'ben' AND :present > 1;
-- expect[postgres]: error serialization-failure
-- expect[mysql]: error deadlock
B: COMMIT;
-- expect: skipped
