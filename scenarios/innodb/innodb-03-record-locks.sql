-- title: InnoDB 3: A row lock is a lock on an index record
-- level: repeatable-read
-- The primary key's index holds the rows themselves. A search that finds its row by the whole of that
-- key locks the one record: shared (S) for FOR SHARE, and exclusive (X) for FOR UPDATE or a change.
-- REC_NOT_GAP says that the space before the record stays free.
--
-- The requests for a record form a queue. A new one waits for each conflicting request ahead of it,
-- even one that is itself still waiting.
CREATE TABLE tag (id int PRIMARY KEY, uses int);
INSERT INTO tag VALUES (10, 0), (20, 0), (30, 0);

A: BEGIN;
A[postgres]: SELECT uses FROM tag WHERE id = 20 FOR SHARE;
A[mysql]: SELECT uses FROM tag WHERE id = 20 LOCK IN SHARE MODE;
C[mysql]: SELECT index_name, lock_mode, lock_data FROM performance_schema.data_locks
  WHERE object_schema = database() AND lock_type = 'RECORD' ORDER BY 1, 3, 2;
C[mariadb]: ;
-- expect: rows ('PRIMARY', 'S,REC_NOT_GAP', '20')

-- The space next to the record is free, and so are the other records.
B: INSERT INTO tag VALUES (19, 0);
-- expect: no wait
B: UPDATE tag SET uses = 1 WHERE id = 30;
-- expect: no wait
B: UPDATE tag SET uses = 1 WHERE id = 20;
-- expect: waits, count 1

-- D could share the record with A, but B's request is ahead of it. PostgreSQL lets D pass.
D[postgres]: SELECT uses FROM tag WHERE id = 20 FOR SHARE;
D[mysql]: SELECT uses FROM tag WHERE id = 20 LOCK IN SHARE MODE;
-- expect[postgres]: no wait, rows (0)
-- expect[mysql]: waits
A: COMMIT;
