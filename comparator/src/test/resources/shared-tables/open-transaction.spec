# A snapshot from before the table was made does not see its rows, and one that is left open stays.
setup { CREATE TABLE t (id int); INSERT INTO t VALUES (1); }
teardown { DROP TABLE t; }

session a
step begin { BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1; }
step show  { TABLE t; }
step end   { COMMIT; }

permutation show
permutation show
permutation show
permutation show begin
permutation show end
permutation show
permutation show
