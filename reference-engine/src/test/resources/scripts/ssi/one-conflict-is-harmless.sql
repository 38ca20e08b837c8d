-- A single rw-conflict only says that A comes before B in the serial order. Both commit.
CREATE TABLE doctor (name text PRIMARY KEY, on_call boolean);
INSERT INTO doctor VALUES ('Ann', true), ('Bob', true);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT on_call FROM doctor WHERE name = 'Bob';
--> t
B: UPDATE doctor SET on_call = false WHERE name = 'Bob';
--> count 1
B: COMMIT;
A: UPDATE doctor SET on_call = false WHERE name = 'Ann';
--> count 1
A: COMMIT;
