-- Each type is stored byte for byte, and VACUUM FULL reshapes rows and keeps the chains that a
-- snapshot needs.
CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE EXTENSION IF NOT EXISTS pg_freespacemap;
CREATE TABLE t (id int PRIMARY KEY, a numeric, b text, c bool, d date, e timestamptz, f float8, g real, h uuid, i interval, j smallint, k bytea, l char(3), m time);
INSERT INTO t VALUES (1, 12345.6700, 'héj', true, '2020-01-02', '2020-01-02 03:04+00', 1.5, 2.5, 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', '1 mon 2 days 3s', -2, '\x01', 'a', '10:00'), (2, -0.00005, repeat('y', 300), null, '1990-01-01', null,null,null,null,null,null,null,null,null);
INSERT INTO t (id, a) VALUES (3, 0), (4, 1e10), (5, 0.00);

A: SELECT * FROM heap_page_items(get_raw_page('public.t', 0));
A: SELECT lower, upper, special, pagesize, version FROM page_header(get_raw_page('t', 0));
A: ALTER TABLE t DROP COLUMN b;
A: ALTER TABLE t ADD COLUMN z int DEFAULT 4;
B: BEGIN ISOLATION LEVEL REPEATABLE READ;
B: SELECT 1;
A: UPDATE t SET j = 5 WHERE id < 3;
A: UPDATE t SET j = 6 WHERE id < 3;
A: VACUUM FULL t;
B: SELECT ctid, id, j FROM t WHERE id = 1;
B: COMMIT;
A: VACUUM FULL ANALYZE t;
A: ANALYZE (FULL) t;
