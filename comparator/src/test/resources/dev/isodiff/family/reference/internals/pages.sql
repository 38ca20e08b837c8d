-- A bulk load leaves empty pages at the end, and VACUUM cuts them off.
CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE EXTENSION IF NOT EXISTS pg_freespacemap;
CREATE TABLE c AS SELECT i, repeat('x', 900) p FROM generate_series(1, 40) i;

A: SELECT pg_relation_size('c'), pg_freespace('c', 1), pg_freespace('c', 100);
A: SELECT p, count(*) FROM generate_series(0, 7) p, heap_page_items(get_raw_page('c', p)) GROUP BY p;
A: SELECT lp FROM heap_page_items(get_raw_page('c', 8));
A: SELECT lp FROM heap_page_items(get_raw_page('c', -1));
A: SELECT lp FROM heap_page_items(get_raw_page('absent', 0));
A: INSERT INTO c VALUES (41, 'x');
A: DELETE FROM c WHERE i > 10;
A: VACUUM c;
A: SELECT * FROM pg_freespace('c');
