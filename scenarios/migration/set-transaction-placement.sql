-- title: SET TRANSACTION goes before BEGIN on MySQL, and after it on PostgreSQL
-- level: default
-- fixed-by: name-the-level-per-engine
-- Code that asks for serializable in MySQL's way runs on PostgreSQL without an error, at read
-- committed. Code that asks in PostgreSQL's way fails on MySQL.
--
-- On MySQL the statement sets the level of the next transaction, and is refused inside one. On
-- PostgreSQL it sets the level of the current one, and outside one it only warns.
--
-- Write it for each engine, or let the driver set the level.
CREATE TABLE wallet (id int PRIMARY KEY, coins int);
INSERT INTO wallet VALUES (1, 100);

A: SET TRANSACTION ISOLATION LEVEL SERIALIZABLE; -- MySQL's way.
A: BEGIN;
A: SELECT coins FROM wallet WHERE id = 1;
B: UPDATE wallet SET coins = 0 WHERE id = 1;
-- A serializable transaction would read 100 again.
A: SELECT coins FROM wallet WHERE id = 1;
-- expect[postgres]: rows (0)
-- expect[mysql]: rows (100)
A: COMMIT;
A: BEGIN;
-- PostgreSQL's way.
A: SET TRANSACTION ISOLATION LEVEL SERIALIZABLE;
-- expect[postgres]: ok
-- expect[mysql]: error 1568
A: COMMIT;
