# Sequences start again, and a deferred foreign key lets the child come first.
setup
{
  CREATE TABLE parent (id serial PRIMARY KEY, name text);
  CREATE TABLE child (parent int REFERENCES parent DEFERRABLE INITIALLY DEFERRED);
  INSERT INTO child VALUES (1);
  INSERT INTO parent (name) VALUES ('first');
}
teardown { DROP TABLE child; DROP TABLE parent; }

session a
step add    { INSERT INTO parent (name) VALUES ('next') RETURNING id; }
step remove { DELETE FROM parent WHERE id = 1; }

session b
step adopt  { UPDATE child SET parent = 2; }
step look   { BEGIN READ ONLY; TABLE parent; COMMIT; }
