-- title: Lesson 4: A transaction sees its own earlier commands
-- level: read-committed
-- Ids cannot tell a transaction's own changes apart, since all carry the same one. So its writing
-- commands are numbered from 0, and each version records the command that made it: cmin.
--
-- A command sees what earlier commands wrote, and not what it writes itself. Otherwise an UPDATE
-- would meet its own new versions and raise them again, for ever.
setup[postgres]: CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100);

A: BEGIN;
A: INSERT INTO account VALUES (2, 200);
A: INSERT INTO account VALUES (3, 300);
-- A sees its own rows, uncommitted as they are.
A[postgres]: SELECT id, cmin FROM account WHERE id > 1 ORDER BY id;
-- expect: rows (2, 0), (3, 1)

-- The new versions still match the condition, and each row is changed once.
A: UPDATE account SET balance = balance + 1 WHERE balance < 1000;
-- expect: count 3
A[postgres]: SELECT ctid, cmin, balance FROM account ORDER BY id;
-- expect: rows ('(0,4)', 2, 101), ('(0,5)', 2, 201), ('(0,6)', 2, 301)

-- Six versions are stored. A has ended the first three, and sees the last three.
A[postgres]: SELECT lp, t_xmin, t_xmax, t_ctid FROM heap_page_items(get_raw_page('account', 0));
-- expect: count 6

-- To B all that A did is in progress, so it sees line 1 alone.
B: SELECT id, balance FROM account;
-- expect: no wait, rows (1, 100)
A: COMMIT;
