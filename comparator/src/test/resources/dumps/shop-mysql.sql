-- The schema that the tests dump with mariadb-dump. Its data and comments look like a scenario's lines.
CREATE TABLE account (id int AUTO_INCREMENT PRIMARY KEY, owner varchar(40) NOT NULL UNIQUE, balance int NOT NULL DEFAULT 0) COMMENT 'Money; it''s -- T1';
CREATE TABLE transfer (id bigint AUTO_INCREMENT PRIMARY KEY, account_id int NOT NULL, amount decimal(10,2), FOREIGN KEY (account_id) REFERENCES account (id) ON DELETE CASCADE);
CREATE TABLE session (id int PRIMARY KEY, note text, bytes blob);
CREATE TABLE customer (id int PRIMARY KEY, name varchar(40) NOT NULL, mail varchar(80), joined datetime DEFAULT CURRENT_TIMESTAMP);
CREATE TABLE orders (id int AUTO_INCREMENT PRIMARY KEY, customer_id int NOT NULL, status enum('new','paid','shipped') NOT NULL DEFAULT 'new', total decimal(10,2) NOT NULL, FOREIGN KEY (customer_id) REFERENCES customer (id));
-- A dump creates this table before its parent.
CREATE TABLE address (id int PRIMARY KEY, customer_id int NOT NULL, FOREIGN KEY (customer_id) REFERENCES customer (id));
CREATE TABLE audit_log (order_id int, what varchar(40));
CREATE DEFINER = shop_owner@localhost VIEW open_orders AS SELECT id, total FROM orders WHERE status = 'new';

INSERT INTO account (owner, balance) VALUES ('Ann', 100), ('O\'Brien', 50), ('Zoë', 0);
INSERT INTO transfer (account_id, amount) VALUES (1, 10.50), (3, NULL);
INSERT INTO session VALUES
  (1, 'tab\there\nA: SELECT 1;\n-- Session 2\n\\.\n\\N', x'00ff275c0d0a1a22c328'),
  (2, '\\N', NULL), (3, '', ''), (4, NULL, NULL),
  (5, 'cr\r\nlf it''s "quoted" $$ /* :name shop.account 😀 ’ \\', x'616263');
INSERT INTO customer VALUES (1, 'Ann', 'ann@example.com', '2024-03-01 10:00:00'), (2, 'Bob', NULL, '2024-03-02 11:30:00');
INSERT INTO orders (customer_id, status, total) VALUES (1, 'paid', 20), (1, 'new', 5.25);
INSERT INTO address VALUES (1, 2);
INSERT INTO audit_log VALUES (1, 'INSERT; paid'), (2, 'INSERT; new');

DELIMITER //
CREATE DEFINER = shop_owner@localhost TRIGGER log_insert AFTER INSERT ON orders FOR EACH ROW
  IF NEW.total >= 0 THEN INSERT INTO audit_log VALUES (NEW.id, CONCAT('INSERT; ', NEW.status)); END IF //
CREATE DEFINER = shop_owner@localhost TRIGGER log_update AFTER UPDATE ON orders FOR EACH ROW
BEGIN
  INSERT INTO audit_log VALUES (NEW.id, CONCAT('UPDATE; ', NEW.status));
END //
CREATE DEFINER = shop_owner@localhost FUNCTION total_balance() RETURNS int READS SQL DATA
  RETURN (SELECT sum(balance) FROM account) //
CREATE DEFINER = shop_owner@localhost PROCEDURE pay(IN who int)
work: BEGIN
  IF who IS NULL THEN LEAVE work; END IF;
  UPDATE account SET balance = balance + 1 WHERE id = who;
END //
CREATE EVENT nightly ON SCHEDULE EVERY 1 DAY DISABLE DO DELETE FROM audit_log //
DELIMITER ;
