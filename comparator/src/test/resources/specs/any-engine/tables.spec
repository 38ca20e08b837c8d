# Alignment goes by how values look and widths by bytes. Only a block's last result is printed.
setup { CREATE TABLE t (id int, word text); SELECT 'hidden'; INSERT INTO t VALUES (1, 'größe'), (22, NULL), (-3, '日本') RETURNING id; }
setup { SELECT 'hidden'; DELETE FROM t WHERE id = 0; }
teardown { DROP TABLE t; SELECT 'bye' AS teardown; }

session "the reader"
setup { SELECT 'hello' AS setup; }
step "wide ""text""" { SELECT word AS "wört", id FROM t ORDER BY id; }
step lookalikes
{
  SELECT DATE '2024-01-31' AS a_long_heading_1, '1e5' AS a_long_heading_2, 'e5' AS a_long_heading_3,
         '1.' AS a_long_heading_4, '1e+20' AS a_long_heading_5, '' AS empty, NULL AS absent, '1 2' AS spaced;
}
step nothing { SELECT id, word FROM t WHERE false; SELECT FROM t; }
step lines { SELECT E'one\ntwo' AS x, true AS flag; }
step several { SELECT 1; UPDATE t SET id = id; SELECT 2; SELECT 1 / 0; SELECT 3; }
step empty { }
step comment { -- nothing
}
step unused { SELECT 1; }
step "Also unused" { SELECT 1; }
teardown { SELECT 'done' AS teardown; }

permutation "wide ""text""" lookalikes nothing lines several empty comment
