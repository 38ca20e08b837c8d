-- title: Commit a long import in batches
-- level: read-committed
-- invariant: SELECT count(*) = 3 FROM imported
-- Each committed batch is visible to everyone, so progress can be shown without dirty reads. A
-- failure costs one batch, and the count says where to resume.
CREATE TABLE imported (id int PRIMARY KEY);

A: BEGIN;
A: INSERT INTO imported VALUES (1), (2), (3);
A: COMMIT;
A: BEGIN;
A: INSERT INTO imported VALUES (4), (5), (6);
-- Only work that will last is counted.
B: SELECT count(*) FROM imported;
-- expect: rows (3)
A: ROLLBACK;
