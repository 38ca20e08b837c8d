-- title: InnoDB 1: A read view is made by the first read
-- level: repeatable-read
-- InnoDB changes a row in place, and keeps what it overwrote in an undo log. A plain SELECT takes no
-- row lock. It asks its read view, a list of the transactions that had not yet committed, whether it
-- may see the stored row. If not, it rebuilds an older version from the undo log.
--
-- At repeatable read one view serves the whole transaction. BEGIN does not make it; the first plain
-- read does. At read committed each statement gets a new one.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
B: UPDATE account SET balance = 110 WHERE id = 1;
-- The view is made here, so it includes a change that came after BEGIN.
A: SELECT balance FROM account WHERE id = 1;
-- expect: rows (110)

B: BEGIN;
B: UPDATE account SET balance = 220 WHERE id = 2;
-- The stored row says 220, and is locked. A does not wait: it takes 200 from the undo log.
A: SELECT balance FROM account WHERE id = 2;
-- expect: no wait, rows (200)
B: COMMIT;
-- To this view, B has still not committed.
A: SELECT balance FROM account WHERE id = 2;
-- expect: rows (200)
A: COMMIT;
A: SELECT balance FROM account WHERE id = 2;
-- expect: rows (220)
