-- title: Serialization anomaly: a result that no order could give
-- level: repeatable-read
-- anomaly: serialization-anomaly
-- fixed-by: serializable-retry
-- invariant: SELECT count(*) = count(DISTINCT number) FROM invoice
-- Two clerks each give a new invoice the number after the highest one. Run one after the other, in
-- either order, they hand out 2 and 3. Run together, both hand out 2.
--
-- Nobody saw a dirty, changed or phantom row, so the standard's three phenomena are all absent, and
-- the result is still wrong. Only serializable rules that out, on either engine.
CREATE TABLE invoice (clerk varchar(10) PRIMARY KEY, number int);
INSERT INTO invoice VALUES ('opening', 1);

A: BEGIN;
B: BEGIN;
A: SELECT max(number) + 1 AS next_number FROM invoice \gset
B: SELECT max(number) + 1 AS next_number FROM invoice \gset
-- expect: rows (2)
A: INSERT INTO invoice VALUES ('ana', :next_number);
-- The rows have different keys, so the two writes never meet.
B: INSERT INTO invoice VALUES ('ben', :next_number);
-- expect: no wait, count 1
A: COMMIT;
B: COMMIT;
-- expect: ok
