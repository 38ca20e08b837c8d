-- title: Intention locks: scan a table and change one row
-- level: serializable
-- schedule: R1(staff) W1(staff.1) R2(staff.2) C2 W3(staff.3) C1 C3
-- T1 scans the table and changes a row, which makes its table lock SRX. That goes with T2's RS, for
-- reading another row, but not with T3's RX, for writing one.
--
-- At serializable MySQL makes the same transaction wait, by locking every row that the scan met.
-- PostgreSQL makes nobody wait.
CREATE TABLE staff_rows (name varchar(40) PRIMARY KEY, written_by varchar(20));
INSERT INTO staff_rows VALUES ('1', 'initial'), ('2', 'initial'), ('3', 'initial');

T1: BEGIN;
T1: SELECT * FROM staff_rows;
-- expect: rows ('1', 'initial'), ('2', 'initial'), ('3', 'initial')
T1: UPDATE staff_rows SET written_by = 'T1' WHERE name = '1';
-- expect: no wait, count 1
T2: BEGIN;
T2: SELECT * FROM staff_rows WHERE name = '2';
-- expect: rows ('2', 'initial')
T2: COMMIT;
-- expect: ok
T3: BEGIN;
T3: UPDATE staff_rows SET written_by = 'T3' WHERE name = '3';
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 1
T1: COMMIT;
-- expect: ok
T3: COMMIT;
-- expect: ok
