-- title: Lock every row that the rule depends on
-- level: read-committed
-- invariant: SELECT sum(on_duty) >= 1 FROM keeper
-- Write skew slips through because each transaction changes a row that the other only read. Read
-- those rows with FOR UPDATE, in one order, and the two must take turns.
--
-- This covers rules about rows that exist. For a rule about rows that do not, lock their parent.
CREATE TABLE keeper (name varchar(10) PRIMARY KEY, on_duty int);
INSERT INTO keeper VALUES ('ana', 1), ('ben', 1);

A: BEGIN;
B: BEGIN;
A: SELECT name, on_duty FROM keeper ORDER BY name FOR UPDATE;
B: SELECT name, on_duty FROM keeper ORDER BY name FOR UPDATE;
-- expect: waits, rows ('ana', 0), ('ben', 1)
A: SELECT sum(on_duty) AS present FROM keeper \gset
A: UPDATE keeper SET on_duty = 0 WHERE name = 'ana' AND :present > 1;
A: COMMIT;
B: SELECT sum(on_duty) AS present FROM keeper \gset
-- B has learnt that it is the last, and stays.
B: UPDATE keeper SET on_duty = 0 WHERE name = 'ben' AND :present > 1;
-- expect: count 0
B: COMMIT;
