-- written-for: postgres
-- level: read-committed
-- invariant: SELECT sum(n)::int > 0 FROM "stock"
CREATE TABLE stock (id serial PRIMARY KEY, sku text UNIQUE, n int NOT NULL, price numeric(6,2) DEFAULT 5);
INSERT INTO stock (sku, n) VALUES ('a', 5), ('b', 7), ('c', 9);

A: BEGIN ISOLATION LEVEL REPEATABLE READ;
B: begin; set transaction isolation level repeatable read;
A: SELECT n / 2, price / 2, n::numeric / 2, sku || '-' || n, E'a\tb' = 'a	b', length('é'), $$it's$$ FROM stock ORDER BY id OFFSET 1 FETCH FIRST ROW ONLY;
-- expect: rows (3, 2.5, 3.5, 'b-7', true, 1, 'it''s')
B: SELECT count(*) FROM stock WHERE sku ILIKE 'A' AND n IS DISTINCT FROM NULL AND n = ANY (ARRAY[5, 6]);
-- expect: rows (1)
W: INSERT INTO stock (sku, n) VALUES ('d', 1) RETURNING id \gset
A: SELECT count(*) FROM stock;
-- expect: rows (3)
B: SELECT count(*) FROM stock;
-- expect: rows (3)
A: END;
B: ABORT;
W: UPDATE stock SET n = n - 1 WHERE id = :id AND n > 0 RETURNING n;
-- expect: rows (0)
W: UPDATE stock SET n = n - 1 WHERE id = :id AND n > 0 RETURNING n;
-- expect: no rows
W: INSERT INTO stock (id, sku, n) VALUES (1, 'a', 3) ON CONFLICT (id) DO UPDATE SET n = stock.n + EXCLUDED.n RETURNING n;
-- expect: rows (8)
W: INSERT INTO stock (id, sku, n) VALUES (2, 'b', 3) ON CONFLICT DO NOTHING RETURNING id;
-- expect: no rows
W: DELETE FROM stock WHERE n = 0 AND now() > now() - interval '1 day' RETURNING sku;
-- expect[postgres]: rows ('d')
-- expect[mysql]: count 1
W: SELECT sku FROM stock WHERE id = 3 FOR NO KEY UPDATE;
W: SELECT sku FROM stock WHERE id = 3 FOR KEY SHARE;
