-- title: Lost update, as a schedule
-- level: repeatable-read
-- schedule: R1(x) R2(x) W1(x) W2(x) C1 C2
-- Both transactions read x and then write it, so each must come before the other.
--
-- Under two-phase locking both hold a shared lock, both want to upgrade it, and T2 closes a
-- deadlock. Timestamp ordering aborts T1 instead. At repeatable read PostgreSQL fails T2's write;
-- MySQL lets it overwrite T1's. MariaDB from 11.6.2 fails it too.
CREATE TABLE items (name varchar(40) PRIMARY KEY, written_by varchar(20));
INSERT INTO items VALUES ('x', 'initial');

T1: BEGIN;
T1: SELECT * FROM items WHERE name = 'x';
-- expect: rows ('x', 'initial')
T2: BEGIN;
T2: SELECT * FROM items WHERE name = 'x';
-- expect: rows ('x', 'initial')
T1: UPDATE items SET written_by = 'T1' WHERE name = 'x';
-- expect: no wait, count 1
T2: UPDATE items SET written_by = 'T2' WHERE name = 'x';
-- expect[postgres]: waits, error serialization-failure
-- expect[mysql]: waits, count 1
-- expect[mariadb >= 11.6.2]: waits, error serialization-failure
T1: COMMIT;
-- expect: ok
T2: COMMIT;
-- expect: ok
