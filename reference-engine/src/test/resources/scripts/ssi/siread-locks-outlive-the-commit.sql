-- A has committed before B writes, but B overlaps it, so A's SIREAD lock still counts. B's write
-- completes the dangerous structure, and fails at once.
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
A: COMMIT;
B: UPDATE doctor SET on_call = false WHERE name = 'Bob';
--> error 40001: could not serialize access due to read/write dependencies among transactions
B: ROLLBACK;
