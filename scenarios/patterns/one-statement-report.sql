-- title: Get related figures from one statement
-- level: read-committed
-- invariant: SELECT count(*) = 1 FROM report WHERE on_hand + sent = 10
-- Even at read committed, one SELECT reads one snapshot, subqueries included. Figures that must agree
-- need no transaction if a single statement fetches them all.
CREATE TABLE stock (id int PRIMARY KEY, units int);
CREATE TABLE shipment (id int PRIMARY KEY, units int);
CREATE TABLE report (on_hand int, sent int);
INSERT INTO stock VALUES (1, 8);
INSERT INTO shipment VALUES (1, 2);

B: BEGIN;
B: UPDATE stock SET units = units - 3 WHERE id = 1;
B: INSERT INTO shipment VALUES (2, 3);
-- A sees none of B's shipment.
A: SELECT (SELECT sum(units) FROM stock) AS on_hand, (SELECT sum(units) FROM shipment) AS sent;
-- expect: rows (8, 2)
B: COMMIT;
-- Now it sees all of it, and never half.
A: SELECT (SELECT sum(units) FROM stock) AS on_hand, (SELECT sum(units) FROM shipment) AS sent \gset
-- expect: rows (5, 5)
A: INSERT INTO report VALUES (:on_hand, :sent);
