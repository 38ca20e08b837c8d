-- Write skew by inserts.
CREATE TABLE visit (id int PRIMARY KEY, slot int);
A: BEGIN;
B: BEGIN;
A: SELECT count(*) AS taken FROM visit WHERE slot = 9;
B: SELECT count(*) AS taken FROM visit WHERE slot = 9;
A: INSERT INTO visit VALUES (1, 9);
B: INSERT INTO visit VALUES (2, 9);
A: COMMIT;
B: COMMIT;
