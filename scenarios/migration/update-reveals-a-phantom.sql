-- title: On MySQL, updating an invisible row makes it appear
-- level: repeatable-read
-- fixed-by: change-the-rows-you-read
-- A lists the unread messages and marks them all as read. On MySQL a message that arrived in
-- between is marked too, though it was never shown, and then turns up in A's snapshot.
--
-- InnoDB's UPDATE searches the newest rows, and a transaction always sees its own changes.
-- PostgreSQL's UPDATE searches the snapshot, and leaves the new message alone.
--
-- MariaDB from 11.6.2 refuses the UPDATE when it meets the new row, and rolls A back.
--
-- Update by the keys that you read, not by the condition.
CREATE TABLE message (id int PRIMARY KEY, unread int);
INSERT INTO message VALUES (1, 1);

A: BEGIN;
A: SELECT id FROM message WHERE unread = 1 ORDER BY id;
-- expect: rows (1)
B: INSERT INTO message VALUES (2, 1);
A: UPDATE message SET unread = 0 WHERE unread = 1;
-- expect[postgres]: count 1
-- expect[mysql]: count 2
-- expect[mariadb >= 11.6.2]: error serialization-failure
-- A phantom, at repeatable read.
A: SELECT id FROM message ORDER BY id;
-- expect[postgres]: rows (1)
-- expect[mysql]: rows (1), (2)
A: COMMIT;
