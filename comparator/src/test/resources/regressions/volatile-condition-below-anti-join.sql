-- title: A volatile condition is tested before NOT EXISTS
CREATE TABLE a (id int, k int, v int);
INSERT INTO a (id,k,v) VALUES (1,10,2);
CREATE TABLE b (a_id int, w int);
INSERT INTO b (a_id,w) VALUES (1,1);
B: BEGIN;
B: SELECT v FROM a WHERE pg_advisory_xact_lock_shared(1) IS NULL AND NOT EXISTS (SELECT 1 FROM b WHERE a_id = a.id);
C: SELECT pg_advisory_lock(1);
