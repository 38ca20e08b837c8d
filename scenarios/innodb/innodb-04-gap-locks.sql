-- title: InnoDB 4: A search that finds nothing locks a gap
-- level: repeatable-read
-- A missing row has no record to lock. To keep it missing, InnoDB locks the whole gap between the two
-- keys around it. The lock is stored on the record after the gap, and is named after that.
--
-- A gap lock stops only inserts. Any number of transactions can hold one on the same gap, even in
-- mode X. An INSERT asks for an insert-intention lock on its gap, which waits for all of them.
--
-- At read committed searches lock no gaps. PostgreSQL has no gap locks at any level.
CREATE TABLE tag (id int PRIMARY KEY, uses int);
INSERT INTO tag VALUES (10, 0), (20, 0), (30, 0);

A: BEGIN;
A: SELECT uses FROM tag WHERE id = 15 FOR UPDATE;
-- expect: no rows
C[mysql]: SELECT index_name, lock_mode, lock_data FROM performance_schema.data_locks
  WHERE object_schema = database() AND lock_type = 'RECORD' ORDER BY 1, 3, 2;
C[mariadb]: ;
-- expect: rows ('PRIMARY', 'X,GAP', '20')

-- B gets the same gap at once.
B: SELECT uses FROM tag WHERE id = 15 FOR UPDATE;
-- expect: no wait
-- The record that carries the lock is not locked itself.
B: UPDATE tag SET uses = 1 WHERE id = 20;
-- expect: no wait
B: INSERT INTO tag VALUES (25, 0);
-- expect: no wait
-- A never asked about 11, but it lies between 10 and 20.
B: INSERT INTO tag VALUES (11, 0);
-- expect[postgres]: no wait
-- expect[mysql]: waits, count 1
A: COMMIT;
