-- title: ON CONFLICT reads the row that it meets, so a doomed transaction fails there
-- level: serializable
CREATE TABLE k (id int PRIMARY KEY);
CREATE TABLE o (n int);
INSERT INTO k VALUES (1);

A: BEGIN;
A: SELECT FROM o;
A: INSERT INTO o VALUES (1);
B: BEGIN;
B: SELECT FROM o;
B: INSERT INTO o VALUES (1);
B: COMMIT;
A: INSERT INTO k VALUES (1) ON CONFLICT (id) DO NOTHING;
