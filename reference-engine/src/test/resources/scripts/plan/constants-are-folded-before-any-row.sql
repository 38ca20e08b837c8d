-- The planner computes 1 / 0, so the statement fails although the table has no row to compute it
-- for.
CREATE TABLE empty (id int);

A: SELECT id / 0 FROM empty;
--> no rows
A: SELECT 1 / 0 FROM empty;
--> error 22012: division by zero
