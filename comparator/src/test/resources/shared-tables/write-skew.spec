# 70 orders write more versions than a page holds. Rows still come in the order of a new table.
setup
{
  CREATE TABLE duty (id int PRIMARY KEY, hours int);
  INSERT INTO duty VALUES (3, 0), (1, 0), (2, 0);
}
teardown { DROP TABLE duty; }

session a
setup       { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step a_get  { SELECT hours FROM duty WHERE id = 2; }
step a_put  { UPDATE duty SET hours = hours + 1 WHERE id = 3; }
step a_all  { TABLE duty; }
step a_end  { COMMIT; }

session b
setup       { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step b_get  { SELECT hours FROM duty WHERE id = 3; }
step b_put  { UPDATE duty SET hours = hours + 1 WHERE id = 2; }
step b_add  { INSERT INTO duty VALUES (4, 0); }
step b_end  { COMMIT; }
teardown    { TABLE duty; }
