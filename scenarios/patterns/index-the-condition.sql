-- title: Index what an UPDATE searches by
-- level: default
-- invariant: SELECT count(*) = 4 AND sum(hits) = 3 FROM device
-- InnoDB locks what it scans, so on MySQL an index decides who waits as well as how fast a statement
-- is. With one, the UPDATE locks its own rows and the gaps beside them, and the rest stays free.
CREATE TABLE device (id int PRIMARY KEY, site int, hits int);
CREATE INDEX device_site ON device (site);
INSERT INTO device VALUES (1, 100, 0), (2, 200, 0), (3, 300, 0);

A: BEGIN;
A: UPDATE device SET hits = 1 WHERE site = 100;
B: UPDATE device SET hits = 2 WHERE id = 3;
-- expect: no wait, count 1

-- On MySQL a new site below 200 would still wait, for the gap.
C: INSERT INTO device VALUES (4, 400, 0);
-- expect: no wait, count 1
A: COMMIT;
