-- A waits for C, C for B and B for A. But C waits only because B is ahead of it in a queue. The
-- deadlock check moves C ahead, and nobody fails.
CREATE TABLE t (id int);
CREATE TABLE u (id int);

A: BEGIN;
B: BEGIN;
C: BEGIN;
A: LOCK t IN ACCESS SHARE MODE;
C: LOCK u;
B: LOCK t;
--> waits for A
C: LOCK t IN ACCESS SHARE MODE;
--> waits for B
A: LOCK u IN ACCESS SHARE MODE;
--> waits for C
--> C resumes
C: COMMIT;
--> A resumes
A: COMMIT;
--> B resumes
B: COMMIT;
