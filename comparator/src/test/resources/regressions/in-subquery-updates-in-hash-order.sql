-- title: IN (SELECT ...) reaches its rows in the order of a hash table
CREATE TABLE a (id int PRIMARY KEY, k int, v int);
INSERT INTO a (id,k,v) VALUES (2,20,0),(1,10,0);
CREATE TABLE b (a_id int , w int);
INSERT INTO b (a_id,w) VALUES (1,1),(2,2);
VACUUM ANALYZE a;
A: BEGIN;
B: UPDATE a SET v = v WHERE id IN (SELECT a_id FROM b);
A: UPDATE a SET id = id WHERE k = 20;
B: UPDATE a SET v = (SELECT count(*) FROM b);
A: UPDATE a SET v = b.w FROM b;
