-- A queue behind DDL.
CREATE TABLE invoice (id int PRIMARY KEY);
job: BEGIN;
job: SELECT count(*) AS invoices FROM invoice;
deploy: ALTER TABLE invoice ADD COLUMN note int;
web: SELECT id FROM invoice;
job: COMMIT;
