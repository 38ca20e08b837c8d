-- title: Reload a table with DELETE, not TRUNCATE
-- level: repeatable-read
-- invariant: SELECT cents = 110 FROM rate
-- DELETE is slower than TRUNCATE, and is an ordinary change on both engines: it can be rolled back,
-- it blocks no reader, and every snapshot sees either all the old rows or all the new.
CREATE TABLE sale (id int PRIMARY KEY);
CREATE TABLE rate (currency char(3) PRIMARY KEY, cents int);
INSERT INTO rate VALUES ('EUR', 108);

A: BEGIN;
A: SELECT count(*) FROM sale;
B: BEGIN;
B: DELETE FROM rate;
-- In the middle of the reload.
C: SELECT cents FROM rate;
-- expect: no wait, rows (108)
B: INSERT INTO rate VALUES ('EUR', 110);
B: COMMIT;
-- After it, through a snapshot from before.
A: SELECT cents FROM rate;
-- expect: rows (108)
A: COMMIT;
