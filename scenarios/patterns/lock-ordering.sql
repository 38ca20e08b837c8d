-- title: Lock rows in one order
-- level: read-committed
-- invariant: SELECT sum(balance) = 1750 FROM account
-- A deadlock needs two transactions that take locks in opposite orders. Lock all the rows first, by
-- ascending key, whichever way the money goes. The second transfer then waits while it holds nothing.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 1000), (2, 750);

A: BEGIN;
B: BEGIN;
A: SELECT id FROM account WHERE id IN (1, 2) ORDER BY id FOR UPDATE;
A: UPDATE account SET balance = balance - 100 WHERE id = 1;
-- B pays from 2 to 1, and still asks for 1 first.
B: SELECT id FROM account WHERE id IN (2, 1) ORDER BY id FOR UPDATE;
-- expect: waits, rows (1), (2)
A: UPDATE account SET balance = balance + 100 WHERE id = 2;
-- expect: no wait
A: COMMIT;
B: UPDATE account SET balance = balance - 50 WHERE id = 2;
B: UPDATE account SET balance = balance + 50 WHERE id = 1;
-- expect: count 1
B: COMMIT;
