-- title: A failed transaction's snapshot is still known, and cannot be imported
CREATE TABLE t1 (id int);

A: BEGIN;
A: SELECT pg_export_snapshot() AS snapshot \gset
A: WITH c AS (INSERT INTO t1 VALUES (2)) SELECT FROM c;
B: BEGIN ISOLATION LEVEL REPEATABLE READ;
B: SET TRANSACTION SNAPSHOT :A.snapshot;
