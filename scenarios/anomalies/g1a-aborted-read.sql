-- title: G1a, aborted read: seeing a change that is then rolled back
-- level: read-uncommitted
-- anomaly: G1a
-- invariant: SELECT count(*) = 0 FROM seen WHERE state = 'paid'
-- A marks an order as paid, the card is declined, and A rolls back. If B looked in between and saw
-- "paid", it acts on something that never happened.
--
-- Only MySQL at read uncommitted lets B see it.
CREATE TABLE purchase (id int PRIMARY KEY, state varchar(10));
CREATE TABLE seen (state varchar(10));
INSERT INTO purchase VALUES (1, 'open');

A: BEGIN;
B: BEGIN;
A: UPDATE purchase SET state = 'paid' WHERE id = 1;
B: SELECT state FROM purchase WHERE id = 1 \gset
-- expect[postgres]: rows ('open')
-- expect[mysql]: rows ('paid')
-- From here on, the order was never paid.
A: ROLLBACK;
B: COMMIT;
-- B writes down what it saw, for the invariant to judge.
B: INSERT INTO seen VALUES (:state);
