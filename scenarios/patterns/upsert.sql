-- title: Insert or update in one statement
-- level: read-committed
-- invariant: SELECT count(*) = 1 FROM page_view
-- An upsert leaves no gap between looking and writing. When two race for a new key, the second waits
-- for the first, and then updates the row that it made.
--
-- The table has one unique key, so both dialects mean the same. Do not rely on the row count: MySQL
-- counts an update as 2.
CREATE TABLE page_view (path varchar(20) PRIMARY KEY, hits int);

A: BEGIN;
A[postgres]: INSERT INTO page_view VALUES ('/home', 1) ON CONFLICT (path) DO UPDATE SET hits = page_view.hits + 1;
A[mysql]: INSERT INTO page_view VALUES ('/home', 1) ON DUPLICATE KEY UPDATE hits = hits + 1;
-- B cannot see A's row, but the index can.
B[postgres]: INSERT INTO page_view VALUES ('/home', 1) ON CONFLICT (path) DO UPDATE SET hits = page_view.hits + 1;
B[mysql]: INSERT INTO page_view VALUES ('/home', 1) ON DUPLICATE KEY UPDATE hits = hits + 1;
-- expect: waits, ok
A: COMMIT;
B: SELECT hits FROM page_view;
-- expect: rows (2)
