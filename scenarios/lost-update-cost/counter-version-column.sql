-- title: A counter with a version column
-- level: read-committed
-- invariant: SELECT hits = (SELECT count(*) FROM visit) FROM counter
-- on-error: rollback
-- A visit writes only if the row's version is still the one that it read. Nothing is locked while
-- it thinks, but on a hot row most visits lose, and their work is thrown away.
--
-- An application would see the count of 0 and roll back. A script has no "if", so here the loser
-- fails when it logs a version that is taken. Under load, its client's next round is the retry.
CREATE TABLE counter (id int PRIMARY KEY, hits int, version int);
CREATE TABLE visit (counter int, version int, PRIMARY KEY (counter, version));
INSERT INTO counter VALUES (1, 0, 1);

A: BEGIN;
B: BEGIN;
A: SELECT hits, version FROM counter WHERE id = 1 \gset
B: SELECT hits, version FROM counter WHERE id = 1 \gset
A: UPDATE counter SET hits = :hits + 1, version = version + 1 WHERE id = 1 AND version = :version;
A: INSERT INTO visit VALUES (1, :version);
A: COMMIT;
B: UPDATE counter SET hits = :hits + 1, version = version + 1 WHERE id = 1 AND version = :version;
-- expect: count 0
B: INSERT INTO visit VALUES (1, :version);
-- expect: error unique-violation
B: COMMIT;
