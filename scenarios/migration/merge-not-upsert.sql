-- title: MERGE is no upsert on PostgreSQL
-- level: default
-- fixed-by: upsert
-- MySQL's ON DUPLICATE KEY UPDATE is ported as MERGE. When two sessions count a new key at once,
-- MySQL counts both. On PostgreSQL the second fails with a duplicate key.
--
-- MERGE chooses its branch by a join, which does not see an uncommitted row. It then makes an
-- ordinary INSERT, and does not choose again.
--
-- Port it as INSERT ... ON CONFLICT, which lets the unique index choose.
CREATE TABLE tally (k int PRIMARY KEY, n int);

A: BEGIN;
B: BEGIN;
A[postgres]: MERGE INTO tally USING (VALUES (1)) AS seen (k) ON tally.k = seen.k
  WHEN MATCHED THEN UPDATE SET n = tally.n + 1 WHEN NOT MATCHED THEN INSERT VALUES (seen.k, 1);
A[mysql]: INSERT INTO tally VALUES (1, 1) ON DUPLICATE KEY UPDATE n = n + 1;
B[postgres]: MERGE INTO tally USING (VALUES (1)) AS seen (k) ON tally.k = seen.k
  WHEN MATCHED THEN UPDATE SET n = tally.n + 1 WHEN NOT MATCHED THEN INSERT VALUES (seen.k, 1);
B[mysql]: INSERT INTO tally VALUES (1, 1) ON DUPLICATE KEY UPDATE n = n + 1;
-- expect[postgres >= 15]: waits, error unique-violation
-- expect[postgres < 15]: error syntax-error
-- expect[mysql]: waits, ok
A: COMMIT;
B: COMMIT;
