-- An exception block is a subtransaction. When it catches an error, the rows that it changed are
-- free again, while those changed before it stay locked.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: DO $$ BEGIN UPDATE account SET balance = 1 WHERE id = 1; BEGIN UPDATE account SET balance = 2 WHERE id = 2; RAISE 'no'; EXCEPTION WHEN raise_exception THEN NULL; END; END $$;
B: SELECT * FROM account FOR UPDATE SKIP LOCKED;
--> 2 | 200
A: COMMIT;
