-- written-for: mysql
-- invariant: SELECT IFNULL(sum(`n`), 0) > 0 FROM stock
CREATE TABLE stock (id int AUTO_INCREMENT PRIMARY KEY, sku varchar(10) UNIQUE, n int NOT NULL DEFAULT 1, live boolean NOT NULL DEFAULT TRUE);
INSERT INTO stock (sku, n) VALUES ('a', 5), ('b', 7), ('c', 9);

A: INSERT stock VALUE (NULL, 'd', 2, FALSE);
A: SELECT id FROM stock WHERE live = FALSE || n <=> NULL LOCK IN SHARE MODE;
-- expect: rows (4)
A: SELECT n / 2, n DIV 2, IF(n > 5, "many", 'few'), CONCAT(sku, '-', n), CONCAT(sku, NULL), LENGTH('é'), 5--1 FROM stock FORCE INDEX (PRIMARY) ORDER BY id LIMIT 1, 1;
-- expect: rows (3.5, 3, 'many', 'b-7', NULL, 2, 6)
A: INSERT INTO stock (id, sku, n) VALUES (1, 'a', 3) ON DUPLICATE KEY UPDATE n = n + VALUES(n);
A: INSERT IGNORE INTO stock SET id = 2, sku = 'b', n = 100;
-- expect: count 0
A: REPLACE INTO stock (id, sku) VALUES (3, 'c');
A: UPDATE stock s SET s.n = s.n + 1 WHERE s.id = 2 && live;
A: UPDATE stock SET n = n + 10 WHERE NOT live ORDER BY id DESC LIMIT 1;
A: SELECT n, sku INTO @n, @sku FROM stock WHERE id = 1 FOR SHARE;
A: SET @more = @n + 1;
A: UPDATE stock SET n = @more WHERE sku = @sku;
A: SHOW WARNINGS;
A: ALTER TABLE stock ADD INDEX by_n (n), ALGORITHM=INPLACE, LOCK=NONE;
A: SELECT sku, n FROM stock WHERE NOW() > DATE_SUB(NOW(6), INTERVAL 1 DAY) AND n BETWEEN 0 AND n ORDER BY id;
-- expect: rows ('a', 9), ('b', 8), ('c', 1), ('d', 12)
A: DELETE FROM stock ORDER BY n LIMIT 1;
-- expect: count 1
