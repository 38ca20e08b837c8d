-- A new row takes the line pointer that VACUUM has freed, so it comes first in a scan.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: DELETE FROM account WHERE id = 1;
--> count 1
A: VACUUM account;
A: INSERT INTO account VALUES (3, 300);
--> count 1
A: SELECT ctid, id FROM account;
--> (0,1) | 3
--> (0,2) | 2
