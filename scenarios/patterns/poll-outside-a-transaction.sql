-- title: Poll in autocommit
-- level: default
-- invariant: SELECT state = 'done' FROM seen
-- In autocommit every query is a transaction of its own, with a new snapshot. A poll then sees each
-- commit, at any level on either engine, and holds nothing while it sleeps.
CREATE TABLE export (id int PRIMARY KEY, state varchar(10));
CREATE TABLE seen (state varchar(10));
INSERT INTO export VALUES (1, 'running');

A: SELECT state FROM export WHERE id = 1;
-- expect: rows ('running')
B: UPDATE export SET state = 'done' WHERE id = 1;
-- The next poll.
A: SELECT state FROM export WHERE id = 1 \gset
-- expect: rows ('done')
A: INSERT INTO seen VALUES (:state);
