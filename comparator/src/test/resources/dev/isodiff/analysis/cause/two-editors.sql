-- A lost update, beside inserts of each session's own and a last look.
CREATE TABLE page (slug varchar(9) PRIMARY KEY, version int);
CREATE TABLE edit (id int PRIMARY KEY);
INSERT INTO page VALUES ('home', 1);
A: BEGIN;
B: BEGIN;
A: SELECT version FROM page WHERE slug = 'home';
B: SELECT version FROM page WHERE slug = 'home';
A: INSERT INTO edit VALUES (1);
A: UPDATE page SET version = 2 WHERE slug = 'home';
A: COMMIT;
B: INSERT INTO edit VALUES (2);
B: UPDATE page SET version = 2 WHERE slug = 'home';
B: COMMIT;
C: SELECT version FROM page;
