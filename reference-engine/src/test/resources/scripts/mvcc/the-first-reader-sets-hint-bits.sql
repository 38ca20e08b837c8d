-- COMMIT touches no row. The first reader after it sets HEAP_XMIN_COMMITTED (256), and VACUUM
-- FREEZE adds the bit (512) that makes the version frozen.
CREATE EXTENSION IF NOT EXISTS pageinspect;
CREATE TABLE note (id int);

A: INSERT INTO note VALUES (1);
--> count 1
A: SELECT t_infomask & 768 FROM heap_page_items(get_raw_page('note', 0));
--> 0
A: SELECT id FROM note;
--> 1
A: SELECT t_infomask & 768 FROM heap_page_items(get_raw_page('note', 0));
--> 256
A: VACUUM FREEZE note;
A: SELECT t_infomask & 768 FROM heap_page_items(get_raw_page('note', 0));
--> 768
