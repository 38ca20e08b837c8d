-- title: A locker that waited does not follow the version of a later writer
CREATE TABLE a (id int, k int , v int);
INSERT INTO a (id,k,v) VALUES (1,10,0);
CREATE TABLE b (a_id int , w int);
INSERT INTO b (a_id,w) VALUES (1,1);
C: BEGIN;
A: BEGIN;
C: UPDATE a SET v = v;
A: UPDATE a SET v = b.w FROM b;
A: SELECT b.w FROM a JOIN b ON b.a_id = a.id FOR UPDATE;
B: SELECT v FROM a FOR UPDATE;
C: RELEASE s;
