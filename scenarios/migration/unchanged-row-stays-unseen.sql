-- title: On MySQL, the binary log decides whether you see your own UPDATE
-- level: repeatable-read
-- fixed-by: select-for-update
-- A reads an order, B marks it as paid, and A marks it as paid too. On MySQL A's UPDATE matches the
-- row, and A's next SELECT still says that it is open. On PostgreSQL the UPDATE fails.
--
-- A transaction sees the row versions that it wrote. The newest version is paid already, so MySQL
-- writes none, and A keeps reading its snapshot. That holds with the binary log on and in row
-- format, as it is by default. With the log off, MySQL does write a version, and A reads "paid".
--
-- MariaDB writes no version either. From 11.6.2 it refuses the UPDATE, and rolls A back.
--
-- Read with FOR UPDATE the rows that you mean to change.
CREATE TABLE purchase (id int PRIMARY KEY, state varchar(10));
INSERT INTO purchase VALUES (1, 'open');

A: BEGIN;
A: SELECT state FROM purchase WHERE id = 1;
-- expect: rows ('open')
B: UPDATE purchase SET state = 'paid' WHERE id = 1;
A: UPDATE purchase SET state = 'paid' WHERE id = 1;
-- expect[postgres]: error serialization-failure
-- expect[mysql]: count 1
-- expect[mariadb >= 11.6.2]: error serialization-failure
-- A has just set this to 'paid'.
A: SELECT state FROM purchase WHERE id = 1;
-- expect[postgres]: error transaction-aborted
-- expect[mysql]: rows ('open')
-- expect[mariadb >= 11.6.2]: rows ('paid')
A: COMMIT;
