-- title: What a dump puts in comments is run
CREATE TABLE t (id int PRIMARY KEY, v int) /*!50100 PARTITION BY HASH (id) PARTITIONS 2 */;
/*M!999999\- enable the sandbox mode */
/*!50003 CREATE*/ /*!50003 TRIGGER tr BEFORE INSERT ON t FOR EACH ROW
  BEGIN SET NEW.v = 6; SET NEW.v = NEW.v + 1; END */;;
/*M!100100 INSERT INTO t VALUES (9, 9) */;

A: INSERT INTO t VALUES (1, 1);
A: SELECT * FROM t ORDER BY id;
-- expect[postgres]: rows (1, 1)
-- expect[mysql]: rows (1, 7)
-- expect[mariadb]: rows (1, 7), (9, 7)
A[mysql]: SELECT id FROM t PARTITION (p0);
-- expect: no rows
A: /*!40000 UPDATE t SET v = 8 WHERE id = 1 */;
-- expect: count 1
-- expect[postgres]: skipped
A: /*!40000 BEGIN */;
A: SELECT v FROM t WHERE id = 1 /*! FOR UPDATE */;
B: /*+ a hint */ DELETE FROM t WHERE id = 1;
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 1
A: /*!40000 COMMIT */;
