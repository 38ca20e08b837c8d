-- title: Lesson 13: Readers leave hints, and VACUUM freezes
-- level: read-committed
-- A COMMIT does not go back to the rows. The first reader who looks an id up in the commit log notes
-- the answer in the version, as a hint bit. That is why a SELECT can write to disk.
--
-- Ids have 32 bits and are compared on a circle, half of it past and half future. After two billion
-- more transactions an old xmin would look new, and its row would vanish. So VACUUM in time marks old
-- versions as frozen, which means older than every snapshot. FREEZE has it do so at once.
setup[postgres]: CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100);

-- The INSERT has committed, and its version does not say so yet.
A[postgres]: SELECT lp, t_infomask & 256 > 0 AS committed, t_infomask & 768 = 768 AS frozen
  FROM heap_page_items(get_raw_page('account', 0)) ORDER BY lp;
-- expect: rows (1, false, false)
A: SELECT balance FROM account;
A[postgres]: SELECT lp, t_infomask & 256 > 0 AS committed, t_infomask & 768 = 768 AS frozen
  FROM heap_page_items(get_raw_page('account', 0)) ORDER BY lp;
-- expect: rows (1, true, false)

-- age() is the distance on the circle from an id to the present. It grows with every writer.
A[postgres]: SELECT xmin AS creator, age(xmin) AS age FROM account \gset
A: INSERT INTO account VALUES (2, 200);
A[postgres]: SELECT age(xmin) > :age AS has_aged FROM account WHERE id = 1;
-- expect: rows (true)
A[postgres]: VACUUM FREEZE account;
A[postgres]: SELECT lp, t_infomask & 256 > 0 AS committed, t_infomask & 768 = 768 AS frozen
  FROM heap_page_items(get_raw_page('account', 0)) ORDER BY lp;
-- expect: rows (1, true, true), (2, true, true)

-- Frozen is a flag. The id is left in place, and is never compared again.
A[postgres]: SELECT xmin = :'creator' AS same_xmin FROM account WHERE id = 1;
-- expect: rows (true)
