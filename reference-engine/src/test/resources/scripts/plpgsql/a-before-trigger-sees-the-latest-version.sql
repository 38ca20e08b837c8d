-- A BEFORE ROW trigger runs only once its row is locked and has passed EvalPlanQual. So it fires
-- once, and OLD is the version that the other transaction committed.
CREATE TABLE account (id int PRIMARY KEY, balance int);
CREATE TABLE audit (was int, now int);
INSERT INTO account VALUES (1, 100);
CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO audit VALUES (OLD.balance, NEW.balance); RETURN NEW; END $$;
CREATE TRIGGER note BEFORE UPDATE ON account FOR EACH ROW EXECUTE FUNCTION note();

A: BEGIN;
A: UPDATE account SET balance = balance - 30;
--> count 1
B: UPDATE account SET balance = balance - 50;
--> waits for A
A: COMMIT;
--> B resumes
-->   count 1
B: SELECT * FROM audit;
--> 100 | 70
--> 70 | 20
