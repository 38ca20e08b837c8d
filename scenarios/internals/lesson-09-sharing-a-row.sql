-- title: Lesson 9: Share locks live in the row, and pass a waiting writer
-- level: read-committed
-- FOR SHARE writes its id into xmax as a DELETE does, with a flag that says "only a lock". The field
-- has room for one id, so a second locker replaces it with a multixact: the number of a list of ids.
--
-- It is often said that FOR SHARE queues behind a waiting UPDATE. On MySQL it does. On PostgreSQL a
-- locker who agrees with those in the row never joins the queue, so readers can starve a writer.
setup[postgres]: CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100);

A: BEGIN;
A[postgres]: SELECT balance FROM account WHERE id = 1 FOR SHARE;
A[mysql]: SELECT balance FROM account WHERE id = 1 FOR SHARE;
A[mariadb]: SELECT balance FROM account WHERE id = 1 LOCK IN SHARE MODE;
-- The flags are bits of t_infomask. A lock makes no new version.
D[postgres]: SELECT lp, t_infomask & 128 > 0 AS lock_only, t_infomask & 4096 > 0 AS multixact
  FROM heap_page_items(get_raw_page('account', 0));
-- expect: rows (1, true, false)
B: UPDATE account SET balance = 0 WHERE id = 1;
-- expect: waits

-- C asks after B did.
C: BEGIN;
C[postgres]: SELECT balance FROM account WHERE id = 1 FOR SHARE;
C[mysql]: SELECT balance FROM account WHERE id = 1 FOR SHARE;
C[mariadb]: SELECT balance FROM account WHERE id = 1 LOCK IN SHARE MODE;
-- expect[postgres]: no wait, rows (100)
-- expect[mysql]: waits, rows (0)
D[postgres]: SELECT lp, t_infomask & 128 > 0 AS lock_only, t_infomask & 4096 > 0 AS multixact
  FROM heap_page_items(get_raw_page('account', 0));
-- expect: rows (1, true, true)

-- The one whom B waited for has gone, and now B waits for C.
A: COMMIT;
D[postgres]: SELECT count(*) AS waiting FROM pg_locks WHERE NOT granted;
-- expect: rows (1)
C: COMMIT;
