-- title: A share lock overtakes a waiting writer on PostgreSQL
-- level: read-committed
-- fixed-by: select-for-update
-- A holds a share lock, B waits to write, and C asks for a share lock too. On MySQL C queues behind
-- B. On PostgreSQL C goes first, so a stream of such readers can starve the writer.
--
-- InnoDB grants row locks in the order asked. PostgreSQL records lockers in the row itself, and a
-- request that agrees with those already there never joins the queue.
--
-- Where a writer must get its turn, have the readers use FOR UPDATE.
CREATE TABLE purchase (id int PRIMARY KEY, state varchar(10));
INSERT INTO purchase VALUES (1, 'new');

A: BEGIN;
B: BEGIN;
C: BEGIN;
A[postgres]: SELECT state FROM purchase WHERE id = 1 FOR SHARE;
A[mysql]: SELECT state FROM purchase WHERE id = 1 FOR SHARE;
A[mariadb]: SELECT state FROM purchase WHERE id = 1 LOCK IN SHARE MODE;
B: UPDATE purchase SET state = 'paid' WHERE id = 1;
-- expect: waits

-- C asks after B did.
C[postgres]: SELECT state FROM purchase WHERE id = 1 FOR SHARE;
C[mysql]: SELECT state FROM purchase WHERE id = 1 FOR SHARE;
C[mariadb]: SELECT state FROM purchase WHERE id = 1 LOCK IN SHARE MODE;
-- expect[postgres]: no wait, rows ('new')
-- expect[mysql]: waits, rows ('paid')
A: COMMIT;
C: COMMIT;
B: COMMIT;
