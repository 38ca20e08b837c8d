-- title: G0, dirty write: overwriting a change that is not yet committed
-- level: read-uncommitted
-- anomaly: G0
-- invariant: SELECT count(DISTINCT buyer) = 1 FROM sale
-- Two buyers each put their name on a car and on its invoice. If B could overwrite A's uncommitted
-- row, the car could go to B and the invoice to A.
--
-- No level of either engine allows it: a writer holds its row until the transaction ends.
CREATE TABLE sale (paper varchar(10) PRIMARY KEY, buyer varchar(10));
INSERT INTO sale VALUES ('car', 'nobody'), ('invoice', 'nobody');

A: BEGIN;
B: BEGIN;
A: UPDATE sale SET buyer = 'ana' WHERE paper = 'car';
-- This would be the dirty write.
B: UPDATE sale SET buyer = 'ben' WHERE paper = 'car';
-- expect: waits, count 1
-- Had B not been held up, this would come before A's write of the invoice.
B: UPDATE sale SET buyer = 'ben' WHERE paper = 'invoice';
A: UPDATE sale SET buyer = 'ana' WHERE paper = 'invoice';
-- expect: no wait
A: COMMIT;
B: COMMIT;
A: SELECT paper, buyer FROM sale ORDER BY paper;
-- expect: rows ('car', 'ben'), ('invoice', 'ben')
