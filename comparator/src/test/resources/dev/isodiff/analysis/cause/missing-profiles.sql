-- Inserts into a gap that two updates of missing rows have locked.
CREATE TABLE profile (id int PRIMARY KEY, owner int, n int);
CREATE INDEX by_owner ON profile (owner);
INSERT INTO profile VALUES (1, 100, 0), (2, 200, 0), (3, 300, 0);
A: BEGIN;
B: BEGIN;
A: UPDATE profile SET n = 1 WHERE owner = 400;
B: UPDATE profile SET n = 1 WHERE owner = 500;
A: INSERT INTO profile VALUES (4, 400, 1);
B: INSERT INTO profile VALUES (5, 500, 1);
A: COMMIT;
B: COMMIT;
