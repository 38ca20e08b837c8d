-- title: Keep a busy column out of a parent row
-- level: default
-- invariant: SELECT visits = 1 AND (SELECT count(*) FROM purchase) = 1 FROM customer_activity
-- Every insert of a child locks its parent row. Move counters and timestamps to a table that nothing
-- refers to, and their writers no longer meet those inserts on either engine.
CREATE TABLE customer (id int PRIMARY KEY);
CREATE TABLE customer_activity (customer_id int PRIMARY KEY, visits int);
CREATE TABLE purchase (id int PRIMARY KEY, customer_id int, FOREIGN KEY (customer_id) REFERENCES customer (id));
INSERT INTO customer VALUES (1);
INSERT INTO customer_activity VALUES (1, 0);

A: BEGIN;
A: UPDATE customer_activity SET visits = visits + 1 WHERE customer_id = 1;
-- Nobody holds the customer's own row.
B: INSERT INTO purchase VALUES (1, 1);
-- expect: no wait, count 1
A: COMMIT;
