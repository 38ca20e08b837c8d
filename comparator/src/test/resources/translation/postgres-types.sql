-- written-for: postgres
-- Each type, key and kind of default arrives with its rows, and a new row gets the same values.
CREATE TYPE mood AS ENUM ('sad', 'ok', 'it''s');
CREATE DOMAIN positive AS int NOT NULL DEFAULT 1 CHECK (VALUE > 0);
CREATE SCHEMA billing;
CREATE TABLE "User" (
  id bigint GENERATED ALWAYS AS IDENTITY (START WITH 7) PRIMARY KEY, key text NOT NULL UNIQUE DEFAULT 'x',
  "firstName" varchar(20) DEFAULT 'a\b', code char(3), active boolean NOT NULL DEFAULT true, m mood DEFAULT 'ok',
  rank positive, price numeric(8,2) DEFAULT -1.5, free numeric, r real, d double precision, u uuid,
  doc jsonb DEFAULT '{}', bytes bytea, day date, at time, seen timestamptz, note text DEFAULT '',
  twice int GENERATED ALWAYS AS (rank * 2) STORED,
  CHECK (m IN ('sad', 'ok') OR price > 0), CHECK ("firstName" NOT IN ('nobody', 'root')));
CREATE INDEX ON "User" (day DESC, code) WHERE active;
CREATE TABLE billing.invoice (id serial PRIMARY KEY, user_key text CONSTRAINT owner REFERENCES "User" (key) ON DELETE CASCADE);
CREATE SEQUENCE numbers START 50;
CREATE TABLE billing.note (id int PRIMARY KEY DEFAULT nextval('numbers'::text), read boolean, invoice int CONSTRAINT owner REFERENCES billing.invoice);
CREATE VIEW rich AS SELECT key, price * 2 AS double_price FROM "User" WHERE m <> 'sad' AND "firstName" LIKE 'A%';
INSERT INTO "User" (key, "firstName", code, active, free, r, d, u, doc, bytes, day, at, seen) VALUES
  ('k', 'Ann', 'ab', false, 1.125, 1.5, 1e-7, 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', '{"b": [1], "a": "é"}', '\x00ff', '2024-02-29', '10:00:00.25', '2024-01-01 12:00:00+02'),
  ('K', DEFAULT, NULL, true, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO billing.invoice (user_key) VALUES ('k');

A: INSERT INTO public."User" DEFAULT VALUES RETURNING id, key, "firstName", active, m, rank, price, doc, note, twice;
-- expect: rows (9, 'x', 'a\b', true, 'ok', 1, -1.5, '{}', '', 2)
A: SELECT U.key FROM "User" u WHERE active = 'f' AND seen = '2024-01-01 10:00:00+00';
-- expect: rows ('k')
A: INSERT INTO billing.note (read) VALUES ('t') RETURNING id, read;
-- expect: rows (50, true)
A: SELECT * FROM Rich;
-- expect: rows ('k', -3)
A: INSERT INTO "User" (key) VALUES ('K');
-- expect: error unique-violation
A: INSERT INTO billing.invoice (user_key) VALUES ('nobody');
-- expect: error foreign-key-violation
A: DELETE FROM "User" WHERE key = 'k';
A: SELECT count(*) FROM billing.invoice;
-- expect: rows (0)
