-- title: Repeatable read stops a lost update on PostgreSQL, and not on MySQL
-- level: repeatable-read
-- fixed-by: select-for-update, atomic-update, version-column
-- invariant: SELECT units = 10 - (SELECT coalesce(sum(units), 0) FROM shipment) FROM stock
-- Two requests read a stock level, ship some, and write back the rest. On PostgreSQL the second
-- gets an error to retry. On MySQL it succeeds, and three shipped units are back on the shelf.
--
-- The level has the same name and another meaning. PostgreSQL refuses to write a row that changed
-- after the snapshot. InnoDB uses the snapshot only for plain reads, and writes over the newest row.
--
-- MariaDB from 11.6.2 refuses the write, as PostgreSQL does.
--
-- Lock the row when you read it, do the arithmetic in the UPDATE, or check a version column.
CREATE TABLE stock (id int PRIMARY KEY, units int);
CREATE TABLE shipment (units int);
INSERT INTO stock VALUES (1, 10);

A: BEGIN;
B: BEGIN;
A: SELECT units FROM stock WHERE id = 1 \gset
B: SELECT units FROM stock WHERE id = 1 \gset
A: INSERT INTO shipment VALUES (3);
B: INSERT INTO shipment VALUES (5);
A: UPDATE stock SET units = :units - 3 WHERE id = 1;
-- Both engines wait for A. They differ in what they do once A has committed.
B: UPDATE stock SET units = :units - 5 WHERE id = 1;
-- expect[postgres]: waits, error serialization-failure
-- expect[mysql]: waits, count 1
-- expect[mariadb >= 11.6.2]: waits, error serialization-failure
A: COMMIT;
B: COMMIT;
