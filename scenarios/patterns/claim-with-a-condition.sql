-- title: Claim a row with a conditional UPDATE
-- level: read-committed
-- invariant: SELECT holder = 'ana' FROM coupon
-- To let exactly one caller make a change, put the state that it starts from in the WHERE clause.
-- The winner counts one row. The loser waits, tests the condition on the winner's version, and
-- counts none.
CREATE TABLE coupon (id int PRIMARY KEY, holder varchar(10));
INSERT INTO coupon VALUES (1, NULL);

A: BEGIN;
A: UPDATE coupon SET holder = 'ana' WHERE id = 1 AND holder IS NULL;
-- expect: count 1

-- The coupon looked free when this statement began.
B: UPDATE coupon SET holder = 'ben' WHERE id = 1 AND holder IS NULL;
-- expect: waits, count 0
A: COMMIT;
