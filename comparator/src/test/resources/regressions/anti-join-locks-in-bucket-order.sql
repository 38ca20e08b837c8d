-- title: NOT EXISTS reaches its rows in the order of the hash join's buckets
CREATE TABLE a (id int UNIQUE, k int, v int);
INSERT INTO a (id,k,v) VALUES (3,30,1),(4,40,2);
CREATE TABLE b (a_id int);
C: BEGIN;
C: UPDATE a SET v = (SELECT count(*) FROM b) WHERE id = 4;
D: SELECT v FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE a_id = a.id) FOR NO KEY UPDATE;
C: UPDATE a SET v = v;
