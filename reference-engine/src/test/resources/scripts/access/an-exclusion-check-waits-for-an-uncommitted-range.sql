-- An exclusion constraint waits for the writer of an overlapping range, and fails if that commits.
CREATE TABLE booking (during int4range, EXCLUDE USING gist (during WITH &&));

A: BEGIN;
A: INSERT INTO booking VALUES ('[1,5)');
--> count 1
B: INSERT INTO booking VALUES ('[5,9)');
--> count 1
B: INSERT INTO booking VALUES ('[0,2)');
--> waits for A
A: COMMIT;
--> B resumes
-->   error 23P01: conflicting key value violates exclusion constraint "booking_during_excl"
