-- title: InnoDB 5: A range is locked with next-key locks
-- level: repeatable-read
-- A next-key lock covers a record and the gap before it. The lock views show it as a plain X or S. A
-- locking search of a range puts one on each record that it passes, so no phantom can get in.
--
-- The gap after the last key belongs to a record that stands for the end of the index, the supremum.
-- A search that reaches it keeps out every larger key.
CREATE TABLE tag (id int PRIMARY KEY, uses int);
INSERT INTO tag VALUES (10, 0), (20, 0), (30, 0);

A: BEGIN;
A: SELECT id, uses FROM tag WHERE id > 25 FOR UPDATE;
-- expect: rows (30, 0)
C[mysql]: SELECT index_name, lock_mode, lock_data FROM performance_schema.data_locks
  WHERE object_schema = database() AND lock_type = 'RECORD' ORDER BY 1, 3, 2;
C[mariadb]: ;
-- expect: rows ('PRIMARY', 'X', '30'), ('PRIMARY', 'X', 'supremum pseudo-record')

B: UPDATE tag SET uses = 1 WHERE id = 20;
-- expect: no wait
-- 21 is outside A's range, but inside the gap before 30.
B: INSERT INTO tag VALUES (21, 0);
-- expect[postgres]: no wait
-- expect[mysql]: waits, count 1
D: INSERT INTO tag VALUES (1000, 0);
-- expect[postgres]: no wait
-- expect[mysql]: waits, count 1

-- The range is as A left it.
A: SELECT id, uses FROM tag WHERE id > 25 FOR UPDATE;
-- expect: rows (30, 0)
A: COMMIT;
