-- title: Get or create: insert first, then read
-- level: read-committed
-- invariant: SELECT count(*) = 1 AND min(creator) = 'ana' FROM tag
-- Insert in a way that does nothing on a duplicate, and read the row afterwards. The count says who
-- made it, no error spoils a transaction, and no search for a missing key locks a gap.
--
-- B does this in autocommit, so on MySQL its lock on the duplicate ends at once, and its read is
-- fresh. Mind that INSERT IGNORE also turns some other errors into warnings.
CREATE TABLE tag (label varchar(20) PRIMARY KEY, creator varchar(10));

A: BEGIN;
A[postgres]: INSERT INTO tag VALUES ('urgent', 'ana') ON CONFLICT DO NOTHING;
A[mysql]: INSERT IGNORE INTO tag VALUES ('urgent', 'ana');
-- expect: count 1
B[postgres]: INSERT INTO tag VALUES ('urgent', 'ben') ON CONFLICT DO NOTHING;
B[mysql]: INSERT IGNORE INTO tag VALUES ('urgent', 'ben');
-- expect: waits, count 0
A: COMMIT;
-- Whoever made the row, it is there now.
B: SELECT creator FROM tag WHERE label = 'urgent';
-- expect: rows ('ana')
