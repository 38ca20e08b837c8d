-- title: Lesson 12: VACUUM frees dead versions for later rows
-- level: read-committed
-- A version that no snapshot can see is dead, and still takes up its room. VACUUM removes it, and
-- records the room in the free space map, where later inserts look for it.
--
-- Live rows keep their addresses, since indexes point at them. So VACUUM shortens the file only where
-- whole pages at its end are empty. VACUUM FULL packs the table anew, and locks everybody out to do it.
setup[postgres]: CREATE EXTENSION IF NOT EXISTS pageinspect;
setup[postgres]: CREATE EXTENSION IF NOT EXISTS pg_freespacemap;
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200), (3, 300);

A: DELETE FROM account WHERE id = 1;
A: UPDATE account SET balance = 250 WHERE id = 2;
-- Two rows are left, in four versions. lp_flags is 1 where a line holds a version.
A[postgres]: SELECT lp, lp_flags FROM heap_page_items(get_raw_page('account', 0)) ORDER BY lp;
-- expect: rows (1, 1), (2, 1), (3, 1), (4, 1)
A[postgres]: VACUUM account;

-- Line 1 is free (0). Line 2 is a redirect (2) to line 4. The UPDATE changed no indexed column and
-- stayed on its page, so it was heap-only (HOT): the index knows the row only by its first line.
A[postgres]: SELECT lp, lp_flags FROM heap_page_items(get_raw_page('account', 0)) ORDER BY lp;
-- expect: rows (1, 0), (2, 2), (3, 1), (4, 1)
A[postgres]: SELECT blkno, avail FROM pg_freespace('account');
-- expect: rows (0, 8064)

-- The newest row takes the free line, and so comes first in a scan without ORDER BY.
A: INSERT INTO account VALUES (4, 400);
A[postgres]: SELECT ctid, id FROM account ORDER BY ctid;
-- expect: rows ('(0,1)', 4), ('(0,3)', 3), ('(0,4)', 2)

-- A ctid is no key: here two rows move without being changed.
A[postgres]: VACUUM FULL account;
A[postgres]: SELECT ctid, id FROM account ORDER BY ctid;
-- expect: rows ('(0,1)', 4), ('(0,2)', 3), ('(0,3)', 2)
