# A session has no current value of a sequence that is new.
setup { CREATE TABLE t (id serial); }
teardown { DROP TABLE t; }

session a
step add  { INSERT INTO t DEFAULT VALUES; }
step last { SELECT currval('t_id_seq'); }

permutation add last
permutation add last
permutation last add
permutation last
