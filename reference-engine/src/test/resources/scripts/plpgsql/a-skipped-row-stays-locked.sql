-- A BEFORE ROW trigger that returns null skips the change, but the row was locked for it.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100);
CREATE FUNCTION keep() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NULL; END $$;
CREATE TRIGGER keep BEFORE DELETE ON account FOR EACH ROW EXECUTE FUNCTION keep();

A: BEGIN;
A: DELETE FROM account;
--> count 0
B: UPDATE account SET balance = 0;
--> waits for A
A: COMMIT;
--> B resumes
-->   count 1
