-- Once a snapshot has been taken, the isolation level cannot change.

A: BEGIN;
A: SET TRANSACTION ISOLATION LEVEL REPEATABLE READ;
A: SELECT 1;
--> 1
A: SET TRANSACTION ISOLATION LEVEL SERIALIZABLE;
--> error 25001: SET TRANSACTION ISOLATION LEVEL must be called before any query
A: ROLLBACK;
