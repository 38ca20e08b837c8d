-- written-for: mysql
-- Each type, key and kind of default arrives with its rows, and a new row gets the same values.
CREATE TABLE `Order` (
  id int unsigned NOT NULL AUTO_INCREMENT PRIMARY KEY,
  `key` varchar(20) NOT NULL DEFAULT 'it''s', user char(5) DEFAULT NULL, # a reserved word elsewhere
  paid tinyint(1) NOT NULL DEFAULT 0, flag bit(1) NOT NULL DEFAULT b'1', qty smallint unsigned DEFAULT 3,
  price decimal(8,2) DEFAULT -1.50, ratio double, weight float, big bigint unsigned,
  state enum('new','closed') NOT NULL, body mediumtext, bytes varbinary(8), doc json,
  day date, at time(3), made datetime(6) DEFAULT '2024-01-02 03:04:05.5', y year,
  twice int GENERATED ALWAYS AS (qty * 2) STORED,
  UNIQUE KEY k (`key`), KEY by_state (state, day DESC), KEY start_of_body (body(10))
) AUTO_INCREMENT = 41;
CREATE TABLE line (order_id int unsigned NOT NULL, n int NOT NULL, PRIMARY KEY (order_id, n), KEY k (n),
  CONSTRAINT line_order FOREIGN KEY (order_id) REFERENCES `Order` (id) ON DELETE CASCADE);
CREATE VIEW paid_orders AS SELECT o.id, count(l.n) AS n FROM `Order` o LEFT JOIN line l ON l.order_id = o.id WHERE o.paid = 1 GROUP BY o.id;
INSERT INTO `Order` (`key`, user, paid, ratio, weight, big, state, body, bytes, doc, day, at, y)
  VALUES ('a\\b\'c', 'ann', 1, 1e-7, 1.5, 9000000000, 'closed', "line\nbreak 😀", x'00ff', '{"b": [1, 2], "a": null}', '2024-02-29', '10:00:00.25', 2024);
INSERT INTO line VALUES (41, 1), (41, 2);

A: INSERT INTO `Order` () VALUES ();
A: SELECT id, `key`, user, paid, flag, qty, price, state, twice FROM `Order` WHERE id = LAST_INSERT_ID();
-- expect: rows (42, 'it''s', NULL, 0, 1, 3, -1.5, 'new', 6)
A: SELECT user FROM `Order` WHERE paid AND `KEY` = 'a\\b\'c';
-- expect: rows ('ann')
A: SELECT id FROM `Order` ORDER BY state DESC, id;
-- expect: rows (41), (42)
A: SELECT * FROM paid_orders;
-- expect: rows (41, 2)
A: INSERT INTO `Order` SET `key` = "it's";
-- expect: error unique-violation
A: INSERT INTO line VALUES (7, 1);
-- expect: error foreign-key-violation
A: DELETE FROM `Order` WHERE id = 41;
A: SELECT count(*) FROM line;
-- expect: rows (0)
