-- Each version records the command that made it. A statement sees the versions of earlier commands
-- but not its own, or this INSERT would copy its copies for ever.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: INSERT INTO account SELECT id + 10, balance FROM account;
--> count 2
A: INSERT INTO account SELECT id + 100, balance FROM account WHERE id > 10;
--> count 2
A: SELECT id, cmin FROM account WHERE id > 10 ORDER BY id;
--> 11 | 0
--> 12 | 0
--> 111 | 1
--> 112 | 1
A: COMMIT;
