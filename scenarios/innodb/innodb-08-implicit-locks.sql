-- title: InnoDB 8: A new row is locked without a lock
-- level: repeatable-read
-- Each row carries the id of the transaction that last wrote it. While that transaction runs, the id
-- serves as an exclusive lock: an implicit one, which costs nothing and which no lock view lists.
--
-- Whoever runs into such a row first makes a real lock of it on the writer's behalf, and then queues
-- behind that. An INSERT of the same key does so with a shared lock, to see whether the row will stay.
CREATE TABLE tag (id int PRIMARY KEY, uses int);
INSERT INTO tag VALUES (10, 0), (20, 0);

A: BEGIN;
A: INSERT INTO tag VALUES (15, 1);
C[mysql]: SELECT index_name, lock_mode, lock_data FROM performance_schema.data_locks
  WHERE object_schema = database() AND lock_type = 'RECORD' ORDER BY 1, 3, 2;
C[mariadb]: ;
-- expect: no rows

-- Inserts into one gap do not hinder each other.
B: INSERT INTO tag VALUES (16, 2);
-- expect: no wait
B: INSERT INTO tag VALUES (15, 2);
-- expect: waits, error unique-violation

-- A has sent nothing since, and now has a lock.
C[mysql]: SELECT lock_status, left(lock_mode, 1) AS mode, lock_data FROM performance_schema.data_locks
  WHERE object_schema = database() AND lock_type = 'RECORD' ORDER BY lock_status;
C[mariadb]: ;
-- expect: rows ('GRANTED', 'X', '15'), ('WAITING', 'S', '15')
A: COMMIT;
