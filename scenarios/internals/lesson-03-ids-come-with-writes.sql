-- title: Lesson 3: A transaction gets its id at its first write
-- level: read-committed
-- It is often said that a transaction gets its id at BEGIN, or at its first statement. It gets it
-- when it first has to put its name on something: at its first write or row lock. One that only reads
-- never has an id.
--
-- So ids tell the order of first writes, and neither the order of BEGINs nor that of COMMITs.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: SELECT balance FROM account WHERE id = 1;
-- This function only looks. pg_current_xact_id() and txid_current() would assign an id.
A[postgres]: SELECT pg_current_xact_id_if_assigned() IS NOT NULL AS has_id;
-- expect: rows (false)

-- B begins later, and writes first.
B: BEGIN;
B: UPDATE account SET balance = 250 WHERE id = 2;
B[postgres]: SELECT pg_current_xact_id_if_assigned() AS id \gset

-- A row lock is written into the row, so it needs an id too.
A: SELECT balance FROM account WHERE id = 1 FOR UPDATE;
A[postgres]: SELECT pg_current_xact_id_if_assigned() IS NOT NULL AS has_id;
-- expect: rows (true)

-- A began first, and has the younger id.
A[postgres]: SELECT pg_current_xact_id() > :'B.id' AS younger_than_b;
-- expect: rows (true)
A: COMMIT;
B: COMMIT;
