-- written-for: mysql
-- Times and UUIDs that the set-up draws are drawn on the other engine too.
CREATE TABLE job (
  id int AUTO_INCREMENT PRIMARY KEY, n int, token char(36) DEFAULT (uuid()), due datetime,
  created_at timestamp DEFAULT CURRENT_TIMESTAMP,
  updated_at datetime(6) DEFAULT CURRENT_TIMESTAMP(6) ON UPDATE CURRENT_TIMESTAMP(6));
INSERT INTO job (n, due) VALUES (1, NOW() - INTERVAL 1 HOUR), (2, NOW() + INTERVAL 2 DAY);
INSERT INTO job (n, updated_at) VALUES (3, '2020-01-01');

A: SELECT n FROM job WHERE due < NOW();
-- expect: rows (1)
A: UPDATE job SET n = 3 WHERE id = 3;
A: SELECT count(*) FROM job WHERE updated_at < '2021-01-01';
-- expect: rows (1)
A: UPDATE job SET n = 4 WHERE id = 3;
A: SELECT count(*) FROM job WHERE updated_at < '2021-01-01';
-- expect: rows (0)
A: SELECT * FROM job;
