-- title: Lesson 1: An UPDATE writes a new version
-- level: read-committed
-- PostgreSQL never changes a row in place. An UPDATE marks the stored version as ended and writes a
-- new one, so that a reader who still needs the old value never has to wait for it.
--
-- Every version has hidden columns. xmin is the id of the transaction that made it, xmax the id of
-- the one that ended it, or 0, and ctid its address: page and line.
setup[postgres]: CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100);

A[postgres]: SELECT ctid, xmax, balance FROM account;
-- expect: rows ('(0,1)', 0, 100)
A: UPDATE account SET balance = 70 WHERE id = 1;
-- It is the same row to SQL, at a new address.
A[postgres]: SELECT ctid, xmax, balance FROM account;
-- expect: rows ('(0,2)', 0, 70)

-- A query shows only what it may see; pageinspect shows the whole page. Line 1 is still there. Its
-- xmax is the xmin of line 2, since one transaction ended the one and made the other.
A[postgres]: SELECT lp, t_xmin, t_xmax, t_ctid FROM heap_page_items(get_raw_page('account', 0));
-- expect: count 2

-- Each version points at the next, and the newest at itself. Even an UPDATE that changes no value
-- makes the chain longer.
A: UPDATE account SET balance = 70 WHERE id = 1;
A[postgres]: SELECT lp, t_ctid FROM heap_page_items(get_raw_page('account', 0)) ORDER BY lp;
-- expect: rows (1, '(0,2)'), (2, '(0,3)'), (3, '(0,3)')

-- Three versions are stored, and exactly one is visible.
A: SELECT id, balance FROM account;
-- expect: rows (1, 70)
