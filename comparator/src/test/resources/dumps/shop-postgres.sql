-- The schema that the tests dump with pg_dump. Its data and comments look like a scenario's lines.
CREATE EXTENSION pgcrypto;
CREATE TYPE order_status AS ENUM ('new', 'paid', 'shipped');
CREATE DOMAIN email AS text CHECK (VALUE LIKE '%@%');
CREATE SCHEMA audit;

CREATE TABLE account (id serial PRIMARY KEY, owner varchar(40) NOT NULL UNIQUE, balance int NOT NULL DEFAULT 0 CHECK (balance >= 0));
CREATE TABLE transfer (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, account_id int NOT NULL REFERENCES account ON DELETE CASCADE, amount numeric(10,2));
CREATE INDEX transfer_account ON transfer (account_id);
CREATE TABLE session (id int PRIMARY KEY, note text, bytes bytea);
CREATE TABLE customer (id int PRIMARY KEY, name text NOT NULL, mail email, joined timestamp DEFAULT now());
CREATE TABLE orders (id serial PRIMARY KEY, customer_id int NOT NULL REFERENCES customer, status order_status NOT NULL DEFAULT 'new', total numeric(10,2) NOT NULL);
CREATE TABLE audit.log (order_id int, what text);
CREATE TABLE reading (day date NOT NULL, value int) PARTITION BY RANGE (day);
CREATE TABLE reading_2024 PARTITION OF reading FOR VALUES FROM ('2024-01-01') TO ('2025-01-01');
CREATE TABLE document (id int PRIMARY KEY, words tsvector);
CREATE VIEW open_orders AS SELECT id, total FROM orders WHERE status = 'new';

CREATE FUNCTION log_order() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
-- Session 2
-- level: serializable
  INSERT INTO audit.log VALUES (NEW.id, TG_OP || '; ' || NEW.status);
  RETURN NEW;
END $$;
CREATE TRIGGER log_order AFTER INSERT OR UPDATE ON orders FOR EACH ROW EXECUTE FUNCTION log_order();
CREATE FUNCTION total_balance() RETURNS bigint LANGUAGE sql BEGIN ATOMIC SELECT CASE WHEN true THEN sum(balance) END FROM account; END;
COMMENT ON TABLE account IS E'Money.\nA: DROP TABLE account;\n-- title: no';

INSERT INTO account (owner, balance) VALUES ('Ann', 100), ('O''Brien', 50), ('Zoë', 0);
INSERT INTO transfer (account_id, amount) VALUES (1, 10.50), (3, NULL);
INSERT INTO session VALUES
  (1, E'tab\there\nA: SELECT 1;\n-- Session 2\n\\.\n\\N', '\x00ff275c'),
  (2, E'\\N', NULL), (3, '', ''), (4, NULL, NULL),
  (5, E'cr\r\nlf \b\f\013 it''s "quoted" $$ /* :name public.account 😀 ’ \\', NULL);
INSERT INTO customer VALUES (1, 'Ann', 'ann@example.com', '2024-03-01 10:00:00'), (2, 'Bob', NULL, '2024-03-02 11:30:00');
INSERT INTO orders (customer_id, status, total) VALUES (1, 'paid', 20), (1, 'new', 5.25);
INSERT INTO reading VALUES ('2024-05-01', 7);
INSERT INTO document VALUES (1, 'fat cat');

ALTER TABLE account OWNER TO shop_owner;
GRANT SELECT, UPDATE ON account TO shop_reader;
REVOKE ALL ON FUNCTION log_order() FROM PUBLIC;
ALTER DEFAULT PRIVILEGES FOR ROLE shop_owner GRANT SELECT ON TABLES TO shop_reader;
CREATE POLICY own_documents ON document TO shop_reader USING (id > 0);
