-- title: Run at serializable, and retry
-- level: serializable
-- invariant: SELECT sum(on_duty) = 1 FROM keeper
-- Serializable keeps any rule that each transaction keeps alone, with no thought about locks. The
-- price is that any statement, or the COMMIT, may fail with a serialization failure or a deadlock.
--
-- Then roll back and run the whole transaction again, reads included: it may decide otherwise.
CREATE TABLE keeper (name varchar(10) PRIMARY KEY, on_duty int);
INSERT INTO keeper VALUES ('ana', 1), ('ben', 1);

A: BEGIN;
B: BEGIN;
A: SELECT sum(on_duty) AS present FROM keeper \gset
B: SELECT sum(on_duty) AS present FROM keeper \gset
A: UPDATE keeper SET on_duty = 0 WHERE name = 'ana' AND :present > 1;
A: COMMIT;
B: UPDATE keeper SET on_duty = 0 WHERE name = 'ben' AND :present > 1;
-- expect[postgres]: error serialization-failure
-- expect[mysql]: error deadlock
B: ROLLBACK;
-- The second attempt.
B: BEGIN;
B: SELECT sum(on_duty) AS present FROM keeper \gset
-- expect: rows (1)
B: UPDATE keeper SET on_duty = 0 WHERE name = 'ben' AND :present > 1;
-- expect: count 0
B: COMMIT;
