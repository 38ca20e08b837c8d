-- title: Lesson 2: A ROLLBACK undoes nothing
-- level: read-committed
-- A DELETE only writes its id into xmax, and a ROLLBACK does not even take that back. It records
-- "aborted" for the id in the commit log, which takes no longer after a million changes than after
-- one.
--
-- So the page alone never says whether a row exists. A reader looks up xmin and xmax in the commit
-- log, and disregards whatever an aborted transaction wrote.
setup[postgres]: CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100);

A: BEGIN;
A: DELETE FROM account WHERE id = 1;
A: INSERT INTO account VALUES (2, 200);
-- The commit log is asked with 64 bits of the id, of which a row holds the lower 32.
A[postgres]: SELECT pg_current_xact_id() AS full_id, pg_current_xact_id()::xid AS id \gset
-- Both changes are on the page already, under an id that is still in progress.
B[postgres]: SELECT lp, t_xmin, t_xmax, t_ctid FROM heap_page_items(get_raw_page('account', 0));
-- expect: count 2
B[postgres]: SELECT pg_xact_status(:'A.full_id') = 'in progress' AS in_progress;
-- expect: rows (true)

-- Until A ends, B sees the row that A deleted and not the one that A inserted.
B: SELECT id, balance FROM account;
-- expect: no wait, rows (1, 100)
A: ROLLBACK;
B[postgres]: SELECT pg_xact_status(:'A.full_id') = 'aborted' AS aborted;
-- expect: rows (true)

-- A's id is still in both versions.
B[postgres]: SELECT lp, t_xmin = :'A.id' AS made_by_a, t_xmax = :'A.id' AS ended_by_a
  FROM heap_page_items(get_raw_page('account', 0)) ORDER BY lp;
-- expect: rows (1, false, true), (2, true, false)

-- So a visible row can have an xmax. It does not mean that the row is deleted.
B[postgres]: SELECT id, xmax = :'A.id' AS ended_by_a FROM account;
-- expect: rows (1, true)
