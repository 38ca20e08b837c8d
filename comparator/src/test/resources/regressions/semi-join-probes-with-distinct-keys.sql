-- title: IN (SELECT ...) on a small, analyzed table probes it with the distinct keys
CREATE TABLE a (id int PRIMARY KEY, k int , v int);
INSERT INTO a (id,k,v) VALUES (1,10,0),(2,20,0);
CREATE TABLE b (id serial, a_id int , w int);
INSERT INTO b (a_id,w) VALUES (1,1),(2,2);
VACUUM ANALYZE a;
A: BEGIN;
A: UPDATE a SET k = k;
C: UPDATE a SET v = v;
B: UPDATE a SET id = id WHERE id IN (SELECT a_id FROM b);
