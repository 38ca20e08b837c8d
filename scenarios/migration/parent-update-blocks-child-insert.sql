-- title: Editing a parent row holds up its children on MySQL
-- level: default
-- fixed-by: hot-column-in-its-own-table
-- A long transaction notes a customer's last visit. Meanwhile that customer places an order. On
-- PostgreSQL the order goes through. On MySQL it waits.
--
-- The foreign key check must lock the customer. InnoDB has one exclusive row lock, whatever column
-- changed. PostgreSQL takes a weaker one when the key is untouched, which the check can share.
--
-- Keep columns that change often out of rows that others refer to.
CREATE TABLE customer (id int PRIMARY KEY, visits int);
CREATE TABLE purchase (id int PRIMARY KEY, customer_id int, FOREIGN KEY (customer_id) REFERENCES customer (id));
INSERT INTO customer VALUES (1, 0);

A: BEGIN;
A: UPDATE customer SET visits = visits + 1 WHERE id = 1;
-- B needs only to know that customer 1 will go on existing.
B: INSERT INTO purchase VALUES (1, 1);
-- expect[postgres]: no wait, count 1
-- expect[mysql]: waits, count 1
A: COMMIT;
