-- A snapshot goes by who had ended, and not by the order of the ids. A's id is older than B's, but
-- A was still running when C took its snapshot, so C never sees A's row.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: INSERT INTO account VALUES (3, 300);
--> count 1
B: INSERT INTO account VALUES (4, 400);
--> count 1
C: BEGIN ISOLATION LEVEL REPEATABLE READ;
C: SELECT id FROM account ORDER BY id;
--> 1
--> 2
--> 4
A: COMMIT;
C: SELECT id FROM account ORDER BY id;
--> 1
--> 2
--> 4
C: COMMIT;
