-- title: The edge to an unseen conflicting row comes before the test of its visibility
-- level: serializable
CREATE TABLE k (id int PRIMARY KEY, v int);
CREATE TABLE o (n int);
INSERT INTO k VALUES (1);

A: BEGIN;
A: SELECT 1;
B: UPDATE k SET v = 5 WHERE NOT EXISTS (SELECT FROM o);
A: INSERT INTO o VALUES (1);
A: INSERT INTO k VALUES (1) ON CONFLICT (id) DO UPDATE SET v = 9;
