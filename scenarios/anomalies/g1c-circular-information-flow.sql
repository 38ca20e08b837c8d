-- title: G1c, circular information flow: each sees the other's write
-- level: read-uncommitted
-- anomaly: G1c
-- invariant: SELECT count(*) < 2 FROM seen WHERE rival_bid > 0
-- Two bidders each place a bid and then look at the other's. Whoever went first should find no
-- rival bid. If both find one, each transaction comes after the other.
--
-- The circle needs a read of uncommitted data, so only MySQL at read uncommitted closes it. When
-- neither finds a rival bid, no serial order explains that either; but it is write skew, not G1c.
CREATE TABLE bid (bidder varchar(10) PRIMARY KEY, amount int);
CREATE TABLE seen (bidder varchar(10), rival_bid int);
INSERT INTO bid VALUES ('ana', 0), ('ben', 0);

A: BEGIN;
B: BEGIN;
A: UPDATE bid SET amount = 30 WHERE bidder = 'ana';
B: UPDATE bid SET amount = 45 WHERE bidder = 'ben';
-- Seeing 45 puts B before A.
A: SELECT amount FROM bid WHERE bidder = 'ben' \gset
-- expect[postgres]: rows (0)
-- expect[mysql]: rows (45)
-- Seeing 30 puts A before B.
B: SELECT amount FROM bid WHERE bidder = 'ana' \gset
-- expect[postgres]: rows (0)
-- expect[mysql]: rows (30)
A: COMMIT;
B: COMMIT;
-- Each writes down what it saw, for the invariant to judge.
A: INSERT INTO seen VALUES ('ana', :amount);
B: INSERT INTO seen VALUES ('ben', :amount);
