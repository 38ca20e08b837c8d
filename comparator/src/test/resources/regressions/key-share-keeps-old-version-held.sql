-- title: A running locker keeps writers in line for a version that is already replaced
CREATE TABLE a (id int, k int , v int);
INSERT INTO a (id,k,v) VALUES (1,10,2);
B: BEGIN;
B: UPDATE a SET v = v;
A: BEGIN;
C: UPDATE a SET k = k;
D: DELETE FROM a;
A: SELECT a.id FROM a FOR KEY SHARE;
B: COMMIT;
