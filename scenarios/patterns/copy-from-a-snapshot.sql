-- title: Store what the SELECT gave
-- level: repeatable-read
-- invariant: SELECT visits = recounted FROM summary
-- To store a figure that agrees with the transaction's other reads, fetch it with a plain SELECT and
-- insert it as a value. On MySQL, INSERT ... SELECT would leave the snapshot, and wait for writers.
CREATE TABLE visit (id int PRIMARY KEY);
CREATE TABLE summary (visits int, recounted int);

A: BEGIN;
B: BEGIN;
A: INSERT INTO visit VALUES (1);
B: SELECT count(*) AS visits FROM visit \gset
-- This reads no table.
B: INSERT INTO summary VALUES (:visits, NULL);
-- expect: no wait
A: COMMIT;
B: SELECT count(*) AS recounted FROM visit \gset
-- expect: rows (0)
B: UPDATE summary SET recounted = :recounted;
B: COMMIT;
