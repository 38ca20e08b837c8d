-- title: The classic deadlock
-- level: serializable
-- schedule: R1(A) R2(B) W1(B) W2(A) C1 C2
-- Each transaction reads one item and then writes the other's. Under two-phase locking T1 waits for
-- T2, and T2 closes the cycle.
--
-- At serializable MySQL locks what it reads, and does just what the book says. PostgreSQL makes
-- nobody wait, and fails T2 at its commit.
CREATE TABLE items (name varchar(40) PRIMARY KEY, written_by varchar(20));
INSERT INTO items VALUES ('A', 'initial'), ('B', 'initial');

T1: BEGIN;
T1: SELECT * FROM items WHERE name = 'A';
-- expect: rows ('A', 'initial')
T2: BEGIN;
T2: SELECT * FROM items WHERE name = 'B';
-- expect: rows ('B', 'initial')
T1: UPDATE items SET written_by = 'T1' WHERE name = 'B';
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 1
T2: UPDATE items SET written_by = 'T2' WHERE name = 'A';
-- expect[postgres]: no wait, count 1
-- expect[mysql]: error deadlock
T1: COMMIT;
-- expect: ok
T2: COMMIT;
-- expect[postgres]: error serialization-failure
-- expect[mysql]: ok
