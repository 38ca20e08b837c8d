-- A prepared transaction can no longer fail. So in this write skew the other one does, although it is
-- the first to COMMIT.
CREATE TABLE duty (id int PRIMARY KEY, present bool);
INSERT INTO duty VALUES (1, true), (2, true);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT count(*) FROM duty WHERE present;
--> 2
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: SELECT count(*) FROM duty WHERE present;
--> 2
A: UPDATE duty SET present = false WHERE id = 1;
--> count 1
B: UPDATE duty SET present = false WHERE id = 2;
--> count 1
A: PREPARE TRANSACTION 'prepared pivot';
B: COMMIT;
--> error 40001: could not serialize access due to read/write dependencies among transactions
B: COMMIT PREPARED 'prepared pivot';
B: SELECT * FROM duty ORDER BY id;
--> 1 | f
--> 2 | t
