-- title: InnoDB 7: A statement locks what it scans, not what it matches
-- level: repeatable-read
-- InnoDB locks each record before the WHERE clause is tested on it. At repeatable read it keeps those
-- locks whether or not the row matched. With no index to narrow the search, that is every row and
-- every gap of the table.
--
-- At read committed it lets go of a row that does not match. PostgreSQL locks only rows that do.
CREATE TABLE tag (id int PRIMARY KEY, label varchar(10), uses int);
INSERT INTO tag VALUES (10, 'red', 0), (20, 'blue', 0);

A: BEGIN;
A: UPDATE tag SET uses = 1 WHERE label = 'red';
-- expect: count 1
C[mysql]: SELECT index_name, lock_mode, lock_data FROM performance_schema.data_locks
  WHERE object_schema = database() AND lock_type = 'RECORD' ORDER BY 1, 3, 2;
C[mariadb]: ;
-- expect: rows ('PRIMARY', 'X', '10'), ('PRIMARY', 'X', '20'), ('PRIMARY', 'X', 'supremum pseudo-record')
B: UPDATE tag SET uses = 5 WHERE id = 20;
-- expect[postgres]: no wait
-- expect[mysql]: waits, count 1
A: COMMIT;

-- The same statement at read committed.
A[mysql]: SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
A: BEGIN;
A: UPDATE tag SET uses = 2 WHERE label = 'red';
C[mysql]: SELECT index_name, lock_mode, lock_data FROM performance_schema.data_locks
  WHERE object_schema = database() AND lock_type = 'RECORD' ORDER BY 1, 3, 2;
C[mariadb]: ;
-- expect: rows ('PRIMARY', 'X,REC_NOT_GAP', '10')
B: UPDATE tag SET uses = 6 WHERE id = 20;
-- expect: no wait
A: COMMIT;
