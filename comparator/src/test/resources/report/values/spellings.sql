-- title: A wide result, which each engine spells in its own way
setup[postgres]: CREATE TABLE invoice (id int PRIMARY KEY, customer varchar(60), country char(4), total decimal(10, 2), paid boolean, due timestamp(3), entered timestamptz DEFAULT now(), weight real, details jsonb, remark text);
setup[mysql]: CREATE TABLE invoice (id int PRIMARY KEY, customer varchar(60), country char(4), total decimal(10, 2), paid boolean, due datetime(3), entered timestamp DEFAULT now(), weight float, details json, remark text);
INSERT INTO invoice (id, customer, country, total, paid, due, weight, details) VALUES
  (1, 'Bäckerei Größenwahn & Söhne', 'DE', 1250.5, true, '2030-01-31 12:00:00.5', 0.1, '{"lines":[1,2],"gift":false}'),
  (2, '東京商事株式会社', 'JP', 99, false, '2030-02-28 00:00:00', 12.25, '{}');
A: SELECT * FROM invoice ORDER BY id;
A: INSERT INTO invoice (id, total) VALUES (3, 10), (4, 20), (5, 31), (6, 7);
B: SELECT avg(total), avg(id), count(*) > 2, max(entered), now() FROM invoice;
B[postgres]: SELECT pg_sleep(0);
B[mysql]: SELECT sleep(0);
B[mysql]: SELECT 'only here';
