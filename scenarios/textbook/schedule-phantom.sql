-- title: Phantom, as a schedule
-- level: repeatable-read
-- schedule: R1(staff) I2(staff.4) C2 R1(staff) W1(staff.1) C1
-- T1 scans a table twice, and T2 inserts a row in between. Locks on the rows that T1 found cannot
-- stop a row that was not there, so the book's repeatable read shows the phantom. Only a lock on
-- the table keeps it out.
--
-- At repeatable read both engines hide the new row from the second scan, and make nobody wait.
CREATE TABLE staff_rows (name varchar(40) PRIMARY KEY, written_by varchar(20));
INSERT INTO staff_rows VALUES ('1', 'initial');

T1: BEGIN;
T1: SELECT * FROM staff_rows;
-- expect: rows ('1', 'initial')
T2: BEGIN;
T2: INSERT INTO staff_rows VALUES ('4', 'T2');
-- expect: no wait, count 1
T2: COMMIT;
-- expect: ok
T1: SELECT * FROM staff_rows;
-- expect: rows ('1', 'initial')
T1: UPDATE staff_rows SET written_by = 'T1' WHERE name = '1';
-- expect: no wait, count 1
T1: COMMIT;
-- expect: ok
