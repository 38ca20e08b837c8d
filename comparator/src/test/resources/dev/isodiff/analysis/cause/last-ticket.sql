-- A lost update by a writer in autocommit, with a check at the end.
CREATE TABLE concert (id int PRIMARY KEY, seats int);
INSERT INTO concert VALUES (7, 10), (8, 10);
web: BEGIN;
web: SELECT seats FROM concert WHERE id = 7;
box: UPDATE concert SET seats = seats - 4 WHERE id = 7;
web: UPDATE concert SET seats = 9 WHERE id = 7;
web: COMMIT;
