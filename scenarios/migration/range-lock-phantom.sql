-- title: FOR UPDATE on an empty range locks nothing on PostgreSQL
-- level: default
-- fixed-by: lock-the-parent-row, advisory-lock
-- A locks slots 10 to 12, finds them free, and trusts them to stay free. On MySQL they do. On
-- PostgreSQL B books one at once.
--
-- At repeatable read InnoDB locks the gaps between index entries as well as the entries. PostgreSQL
-- locks only rows, and here there are none.
--
-- Lock something that exists, such as the room's own row, or take an advisory lock.
CREATE TABLE booking (slot int PRIMARY KEY, guest varchar(20));
INSERT INTO booking VALUES (1, 'early'), (30, 'late');

A: BEGIN;
A: SELECT slot FROM booking WHERE slot BETWEEN 10 AND 12 FOR UPDATE;
-- expect: no rows
B: INSERT INTO booking VALUES (11, 'intruder');
-- expect[postgres]: no wait
-- expect[mysql]: waits
-- The range that A believes it holds.
A: SELECT slot FROM booking WHERE slot BETWEEN 10 AND 12 FOR UPDATE;
-- expect[postgres]: rows (11)
-- expect[mysql]: no rows
A: COMMIT;
