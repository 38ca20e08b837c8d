-- C waits for the writer that runs when it starts. A commits with a conflict out to B, which makes
-- C's first snapshot unsafe, so C takes another and sees both changes.
CREATE TABLE account (id int PRIMARY KEY, balance int);
INSERT INTO account VALUES (1, 100), (2, 200);

A: BEGIN ISOLATION LEVEL SERIALIZABLE;
A: SELECT balance FROM account WHERE id = 1;
--> 100
B: BEGIN ISOLATION LEVEL SERIALIZABLE;
B: UPDATE account SET balance = 0 WHERE id = 1;
--> count 1
B: COMMIT;
C: BEGIN ISOLATION LEVEL SERIALIZABLE READ ONLY DEFERRABLE;
C: SELECT * FROM account ORDER BY id;
--> waits for A
A: UPDATE account SET balance = 0 WHERE id = 2;
--> count 1
A: COMMIT;
--> C resumes
-->   1 | 0
-->   2 | 0
C: COMMIT;
