-- title: A new enum value cannot be used before its commit on PostgreSQL
-- level: default
-- fixed-by: schema-first-then-data
-- One migration adds a value to an enum and stores it. On MySQL that works. On PostgreSQL the INSERT
-- fails, and the whole migration is undone.
--
-- MySQL's ALTER TABLE commits by itself. PostgreSQL's ALTER TYPE is part of the transaction, and a
-- value that may still be rolled back must not get into an index.
--
-- Commit the change of the schema, and then change the data.
setup[postgres]: CREATE TYPE kind AS ENUM ('old');
setup[postgres]: CREATE TABLE asset (id int PRIMARY KEY, k kind);
setup[mysql]: CREATE TABLE asset (id int PRIMARY KEY, k enum('old'));

A: BEGIN;
A[postgres]: ALTER TYPE kind ADD VALUE 'new';
A[mysql]: ALTER TABLE asset MODIFY k enum('old', 'new');
A: INSERT INTO asset VALUES (1, 'new');
-- expect[postgres]: error 55P04
-- expect[mysql]: count 1
A: COMMIT;
B: SELECT id, k FROM asset;
-- expect[postgres]: no rows
-- expect[mysql]: rows (1, 'new')
