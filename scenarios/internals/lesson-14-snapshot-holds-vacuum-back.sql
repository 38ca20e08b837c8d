-- title: Lesson 14: An open snapshot holds VACUUM back
-- level: repeatable-read
-- VACUUM removes a version only if it was ended before the horizon: the oldest id that any snapshot in
-- the database still counts as running. It does not ask who will read what.
--
-- So one forgotten transaction keeps the dead versions of every table, even of those that it never
-- touched. That is how tables bloat. Look for the oldest backend_xmin in pg_stat_activity, and set
-- idle_in_transaction_session_timeout. At read committed A would hold no snapshot between its
-- statements, and the first VACUUM would do.
setup[postgres]: CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100);
CREATE TABLE branch (id int PRIMARY KEY);

-- A reads another table, and goes to lunch. It holds no lock on account, and has no id.
A: BEGIN;
A: SELECT count(*) FROM branch;
B: UPDATE account SET balance = 90 WHERE id = 1;
B: UPDATE account SET balance = 80 WHERE id = 1;
B: UPDATE account SET balance = 70 WHERE id = 1;
-- VACUUM neither waits nor complains. It just frees nothing.
B[postgres]: VACUUM account;
-- expect: no wait, ok
B[postgres]: SELECT count(*) AS versions FROM heap_page_items(get_raw_page('account', 0)) WHERE lp_flags = 1;
-- expect: rows (4)

-- A does need the oldest version. Nobody can see 90 or 80, but they are past the horizon too.
A: SELECT balance FROM account;
-- expect: rows (100)
A: COMMIT;
B[postgres]: VACUUM account;
B[postgres]: SELECT count(*) AS versions FROM heap_page_items(get_raw_page('account', 0)) WHERE lp_flags = 1;
-- expect: rows (1)
