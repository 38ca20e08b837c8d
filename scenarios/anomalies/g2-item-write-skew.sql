-- title: G2-item, write skew: both keepers go home
-- level: repeatable-read
-- anomaly: G2-item
-- fixed-by: lock-what-you-check, serializable-retry
-- invariant: SELECT sum(on_duty) >= 1 FROM keeper
-- A lighthouse needs one keeper on duty. Each of the two checks that the other is there, and leaves.
--
-- They write different rows, so no lock or write conflict stops them; yet each changes the row that
-- the other's decision rested on. Only serializable prevents it, on either engine.
CREATE TABLE keeper (name varchar(10) PRIMARY KEY, on_duty int);
INSERT INTO keeper VALUES ('ana', 1), ('ben', 1);

A: BEGIN;
B: BEGIN;
A: SELECT on_duty AS covered FROM keeper WHERE name = 'ben' \gset
B: SELECT on_duty AS covered FROM keeper WHERE name = 'ana' \gset
-- The last condition stands for the application's "if".
A: UPDATE keeper SET on_duty = 0 WHERE name = 'ana' AND :covered = 1;
B: UPDATE keeper SET on_duty = 0 WHERE name = 'ben' AND :covered = 1;
-- expect: no wait, count 1
A: COMMIT;
B: COMMIT;
-- expect: ok
A: SELECT sum(on_duty) FROM keeper;
-- expect: rows (0)
