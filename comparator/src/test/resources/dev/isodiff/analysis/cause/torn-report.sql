-- Read skew.
CREATE TABLE bin (id int PRIMARY KEY, units int);
INSERT INTO bin VALUES (1, 5), (2, 5);
report: BEGIN;
report: SELECT units FROM bin WHERE id = 1;
mover: BEGIN;
mover: UPDATE bin SET units = 0 WHERE id = 1;
mover: UPDATE bin SET units = 10 WHERE id = 2;
mover: COMMIT;
report: SELECT units FROM bin WHERE id = 2;
report: COMMIT;
