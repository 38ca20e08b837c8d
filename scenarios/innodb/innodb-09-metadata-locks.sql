-- title: InnoDB 9: Every statement locks its table's definition
-- level: repeatable-read
-- Above InnoDB, the server keeps locks of its own on table definitions: metadata locks. Even a plain
-- SELECT takes a shared one, and keeps it until its transaction ends. ALTER TABLE needs an exclusive
-- one, if only for a moment.
--
-- While it waits for that, later statements queue behind it. So an idle transaction and a quick ALTER
-- together stop all use of a table. PostgreSQL's table locks do the same.
CREATE TABLE tag (id int PRIMARY KEY, uses int);
INSERT INTO tag VALUES (10, 0);

A: BEGIN;
A: SELECT uses FROM tag;
-- InnoDB has no lock for A, and the server has one.
C[mysql]: SELECT count(*) AS innodb_locks FROM performance_schema.data_locks WHERE object_schema = database();
C[mariadb]: ;
-- expect: rows (0)

C[mysql]: SELECT lock_type, lock_duration FROM performance_schema.metadata_locks
  WHERE object_schema = database() AND object_name = 'tag';
C[mariadb]: ;
-- expect: rows ('SHARED_READ', 'TRANSACTION')

-- Reads and writes share the definition.
B: UPDATE tag SET uses = 1;
-- expect: no wait
B: ALTER TABLE tag ADD COLUMN label varchar(10);
-- expect: waits, ok
-- D conflicts with nothing that is held, only with B's request.
D: SELECT uses FROM tag;
-- expect: waits, rows (1)
A: COMMIT;
