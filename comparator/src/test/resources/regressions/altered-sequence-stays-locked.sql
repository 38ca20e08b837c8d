-- title: ALTER SEQUENCE leaves a lock that a rollback to a savepoint keeps
CREATE TABLE b (id serial);
B: BEGIN;
B: SAVEPOINT s;
B: ALTER SEQUENCE b_id_seq RESTART;
B: ROLLBACK TO s;
A: DROP TABLE b;
