-- After its wait, MERGE goes through its WHEN clauses again with the row's latest version. If the row
-- has been deleted, it inserts.
CREATE TABLE stock (id int PRIMARY KEY, n int);
INSERT INTO stock VALUES (1, 5), (2, 5);

A: BEGIN;
A: UPDATE stock SET n = 1 WHERE id = 1;
--> count 1
A: DELETE FROM stock WHERE id = 2;
--> count 1
B: MERGE INTO stock USING (VALUES (1), (2)) s(k) ON id = k WHEN MATCHED AND n = 1 THEN DELETE WHEN MATCHED THEN UPDATE SET n = n - 1 WHEN NOT MATCHED THEN INSERT VALUES (k, 0);
--> waits for A
A: COMMIT;
--> B resumes
-->   count 2
B: SELECT * FROM stock;
--> 2 | 0
