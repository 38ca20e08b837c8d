-- title: What the embedded MySQL does unlike a current one
-- level: repeatable-read
CREATE TABLE parent (id int PRIMARY KEY, v int CHECK (v > 0));
CREATE TABLE child (id int PRIMARY KEY, parent int REFERENCES parent (id));
INSERT INTO parent VALUES (10, 1), (20, 1), (30, 1);
setup[mysql]: SET foreign_key_checks = 0;
setup[mysql]: CREATE TABLE item (id int PRIMARY KEY, shop int, FOREIGN KEY (shop) REFERENCES shop (id));
CREATE TABLE shop (id int PRIMARY KEY);
setup[mysql]: SET foreign_key_checks = 1;
INSERT INTO shop VALUES (1);
setup[mysql]: INSERT INTO item VALUES (1, 1);

A: INSERT INTO parent VALUES (40, -1);
-- expect[mysql 8.0.15]: count 1
-- expect[mysql >= 9.7]: error check-violation
A: INSERT INTO child VALUES (1, 99);
-- expect[mysql 8.0.15]: count 1
-- expect[mysql >= 9.7]: error foreign-key-violation
-- Its child table was created first, as in a dump. After a set-up, isodiff has such a key loaded.
A: DELETE FROM shop;
-- expect[mysql]: error foreign-key-violation

-- The same tables, made by steps.
A[mysql]: SET foreign_key_checks = 0;
A[mysql]: CREATE TABLE part (id int PRIMARY KEY, maker int, FOREIGN KEY (maker) REFERENCES maker (id));
A: CREATE TABLE maker (id int PRIMARY KEY);
A[mysql]: SET foreign_key_checks = 1;
A: INSERT INTO maker VALUES (1);
A[mysql]: INSERT INTO part VALUES (1, 1);
A: DELETE FROM maker;
-- expect[mysql 8.0.15]: count 1
-- expect[mysql >= 9.7]: error foreign-key-violation
A: SELECT 1 INTERSECT SELECT 1;
-- expect[mysql 8.0.15]: error syntax-error
-- expect[mysql >= 9.7]: rows (1)

A: BEGIN;
A: SELECT id FROM parent WHERE id < 15 FOR UPDATE;
-- The first row past the range.
B: UPDATE parent SET v = 2 WHERE id = 20;
-- expect[mysql 8.0.15]: waits
-- expect[mysql >= 9.7]: no wait
A: COMMIT;

A: BEGIN;
A: SELECT v FROM parent WHERE id = 30 FOR SHARE;
-- A upgrades its shared lock while this waits.
B: UPDATE parent SET v = 2 WHERE id = 30;
-- expect[mysql 8.0.15]: waits, error deadlock
-- expect[mysql >= 9.7]: waits, count 1
A: UPDATE parent SET v = 3 WHERE id = 30;
A: COMMIT;
