-- The writes come before the reads here, so no SIREAD lock is there to meet them. Each reader
-- finds the conflict itself, in the xmax of the version that it reads.
CREATE TABLE doctor (name text PRIMARY KEY, on_call boolean);
INSERT INTO doctor VALUES ('Ann', true), ('Bob', true);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: UPDATE doctor SET on_call = false WHERE name = 'Ann';
--> count 1
B: UPDATE doctor SET on_call = false WHERE name = 'Bob';
--> count 1
A: SELECT on_call FROM doctor WHERE name = 'Bob';
--> t
B: SELECT on_call FROM doctor WHERE name = 'Ann';
--> t
B: COMMIT;
A: COMMIT;
--> error 40001: could not serialize access due to read/write dependencies among transactions
