-- title: Non-repeatable read, as a schedule
-- level: repeatable-read
-- schedule: R1(x) W2(x) C2 R1(x) C1
-- T1 reads x twice, and T2 changes it in between.
--
-- The book's repeatable read keeps T1's read lock, so T2 waits. Neither engine does that: T2 goes
-- ahead, and T1 reads the old version again from its snapshot.
CREATE TABLE items (name varchar(40) PRIMARY KEY, written_by varchar(20));
INSERT INTO items VALUES ('x', 'initial');

T1: BEGIN;
T1: SELECT * FROM items WHERE name = 'x';
-- expect: rows ('x', 'initial')
T2: BEGIN;
T2: UPDATE items SET written_by = 'T2' WHERE name = 'x';
-- expect: no wait, count 1
T2: COMMIT;
-- expect: ok
T1: SELECT * FROM items WHERE name = 'x';
-- expect: rows ('x', 'initial')
T1: COMMIT;
-- expect: ok
