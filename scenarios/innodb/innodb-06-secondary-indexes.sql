-- title: InnoDB 6: A search through a secondary index locks two indexes
-- level: repeatable-read
-- A record of a secondary index is the indexed value followed by the primary key. A search locks the
-- records that it passes there, and then each row's record in the primary key.
--
-- If the index is not unique, another row could get the same value. So even a search for one value
-- locks the gaps on both sides of it.
CREATE TABLE book (id int PRIMARY KEY, shelf int, loans int);
CREATE INDEX book_shelf ON book (shelf);
INSERT INTO book VALUES (1, 10, 0), (2, 20, 0), (3, 30, 0), (4, 40, 0);

A: BEGIN;
A: UPDATE book SET loans = 1 WHERE shelf = 20;
-- expect: count 1
C[mysql]: SELECT index_name, lock_mode, lock_data FROM performance_schema.data_locks
  WHERE object_schema = database() AND lock_type = 'RECORD' ORDER BY lock_data = '2', lock_data;
C[mariadb]: ;
-- expect: rows ('book_shelf', 'X', '20, 2'), ('book_shelf', 'X,GAP', '30, 3'), ('PRIMARY', 'X,REC_NOT_GAP', '2')

-- (30, 5) sorts after (30, 3), where the locked gap ends.
B: INSERT INTO book VALUES (5, 30, 0);
-- expect: no wait
-- The same shelf, but (30, 0) sorts before it.
B: INSERT INTO book VALUES (0, 30, 0);
-- expect[postgres]: no wait
-- expect[mysql]: waits, count 1
-- A change of the indexed value inserts a record too, here into the gap before (20, 2).
D: UPDATE book SET shelf = 15 WHERE id = 4;
-- expect[postgres]: no wait
-- expect[mysql]: waits, count 1
A: COMMIT;
