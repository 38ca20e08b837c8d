-- This would be write skew, but A rolls back, so there is no structure left and B commits.
CREATE TABLE doctor (name text PRIMARY KEY, on_call boolean);
INSERT INTO doctor VALUES ('Ann', true), ('Bob', true);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT count(*) FROM doctor WHERE on_call;
--> 2
B: SELECT count(*) FROM doctor WHERE on_call;
--> 2
A: UPDATE doctor SET on_call = false WHERE name = 'Ann';
--> count 1
B: UPDATE doctor SET on_call = false WHERE name = 'Bob';
--> count 1
A: ROLLBACK;
B: COMMIT;
