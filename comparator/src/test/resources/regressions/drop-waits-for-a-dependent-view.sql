-- title: DROP waits for the one who drops a dependent view, not for those queued behind
CREATE TABLE p (id int);
CREATE VIEW w AS SELECT id FROM p;
A: BEGIN;
A: DROP VIEW w;
B: DROP VIEW w;
C: DROP TABLE p;
