-- C's read is compatible with A's, but it conflicts with B's request, which is ahead in the queue.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN;
A: SELECT count(*) FROM account;
--> 2
B: ALTER TABLE account ADD COLUMN note text;
--> waits for A
C: SELECT * FROM account WHERE id = 1;
--> waits for B
A: COMMIT;
--> B resumes
--> C resumes
-->   1 | 100 | NULL
