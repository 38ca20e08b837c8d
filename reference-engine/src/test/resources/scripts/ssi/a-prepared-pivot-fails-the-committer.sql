-- A prepared transaction can no longer fail. So in this write skew the other one does, although it is
-- the first to COMMIT.
CREATE TABLE duty (id int PRIMARY KEY, present bool);
INSERT INTO duty VALUES (1, true), (2, true);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT count(*) FROM duty WHERE present;
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: SELECT count(*) FROM duty WHERE present;
A: UPDATE duty SET present = false WHERE id = 1;
B: UPDATE duty SET present = false WHERE id = 2;
A: PREPARE TRANSACTION 'prepared pivot';
B: COMMIT;
B: COMMIT PREPARED 'prepared pivot';
B: SELECT * FROM duty ORDER BY id;
