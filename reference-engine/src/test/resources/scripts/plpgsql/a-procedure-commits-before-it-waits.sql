-- What a procedure has committed is visible, and unlocked, while the same CALL goes on to wait.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);
CREATE PROCEDURE clear() LANGUAGE plpgsql AS $$ BEGIN FOR i IN 1..2 LOOP UPDATE account SET balance = 0 WHERE id = i; COMMIT; END LOOP; END $$;

A: BEGIN;
A: UPDATE account SET balance = 201 WHERE id = 2;
--> count 1
B: CALL clear();
--> waits for A
A: UPDATE account SET balance = balance + 1 WHERE id = 1 RETURNING balance;
--> 1
A: COMMIT;
--> B resumes
