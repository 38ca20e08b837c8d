-- title: MySQL's upsert fires on any unique key
-- level: default
-- fixed-by: upsert
-- B upserts profile 2, whose handle happens to be that of profile 1. PostgreSQL reports the
-- duplicate. MySQL overwrites profile 1, which belongs to somebody else.
--
-- ON CONFLICT names the one key that it handles. ON DUPLICATE KEY UPDATE handles whichever unique
-- key collides first.
--
-- Upsert only where the new row can collide on a single key.
CREATE TABLE profile (id int PRIMARY KEY, handle varchar(20) UNIQUE, bio varchar(20));

A: BEGIN;
A: INSERT INTO profile VALUES (1, 'kit', 'from a');
-- The id is new, and the handle is not.
B[postgres]: INSERT INTO profile VALUES (2, 'kit', 'from b') ON CONFLICT (id) DO UPDATE SET bio = 'from b';
B[mysql]: INSERT INTO profile VALUES (2, 'kit', 'from b') ON DUPLICATE KEY UPDATE bio = 'from b';
-- expect[postgres]: waits, error unique-violation
-- expect[mysql]: waits, count 2
A: COMMIT;
A: SELECT id, bio FROM profile ORDER BY id;
-- expect[postgres]: rows (1, 'from a')
-- expect[mysql]: rows (1, 'from b')
