/**
 * Reads, writes and locks one row version on behalf of a transaction. This is where statements meet
 * and wait. It joins the versions of {@code mvcc}, the queues of {@code lock} and the checks of
 * {@code ssi}, as PostgreSQL's heap access method does ({@code heapam.c}, {@code README.tuplock}).
 *
 * <h2>The rule</h2>
 *
 * <p>A reader never waits: its snapshot picks a version. A writer finds its row through its
 * snapshot too, but it may change only the row's latest version, and only if nobody else holds
 * that.
 *
 * <p><b>To update, delete or lock a version, a transaction writes its id into the version's {@code
 * xmax}. If a running transaction is already there in a conflicting mode, it waits for that one to
 * end, and looks again.</b> What it finds is a {@link
 * dev.isodiff.reference.access.TupleModifyResult}:
 *
 * <pre>
 * the holder                        result     and then
 * rolled back, or only locked it    OK         go ahead with this version
 * updated it and committed          UPDATED    read committed: re-check the latest version
 * deleted it and committed          DELETED    read committed: skip the row
 * </pre>
 *
 * <p>Above read committed, UPDATED and DELETED are serialization failures (40001). This package
 * only reports the result. The executor acts on it, in {@code exec.modify.ModifyTable} and {@code
 * exec.modify.LockRows}.
 *
 * <h2>An example</h2>
 *
 * <p>An account has a balance of 100. At read committed, A and B each withdraw 60 if the balance
 * allows: {@code UPDATE account SET balance = balance - 60 WHERE balance >= 60}.
 *
 * <pre>
 * A (id 101)                    B (id 102)
 * UPDATE                                                             (0,1) 100  xmax 101
 *                               UPDATE: its scan finds (0,1)         (0,2)  40  xmin 101
 *                               xmax 101 is running
 *                               takes the tuple lock on (0,1)
 *                               waits for the lock on id 101
 * COMMIT: frees id 101 ───────▶ looks again: UPDATED
 *                               follows the chain, and locks (0,2)   (0,2)  40  xmax 102, lock only
 *                               EvalPlanQual: is 40 at least 60?
 *                               no: 0 rows updated
 * </pre>
 *
 * <p>EvalPlanQual is PostgreSQL's name for that re-check. B's snapshot cannot see (0,2), and it
 * keeps that snapshot for every other row. Had A rolled back, B would have found OK and updated
 * (0,1).
 *
 * <p>The tuple lock is not the row lock. It is an entry in the lock manager, held only during the
 * wait, and it makes waiters take turns. If C came now, it would queue for the tuple lock behind B.
 * Without that, A's end would wake both, and either could win.
 *
 * <h2>Lock modes</h2>
 *
 * <pre>
 *                  KEY SHARE   SHARE   NO KEY UPDATE   UPDATE      taken by
 * KEY SHARE                                              X         a foreign-key check
 * SHARE                                      X           X
 * NO KEY UPDATE                  X           X           X         an UPDATE that changes no key
 * UPDATE               X         X           X           X         DELETE, or an UPDATE of a key
 * </pre>
 *
 * <p>An X is a conflict. SELECT ... FOR can take any of the four. A mode that conflicts with no
 * holder is granted at once, without the tuple lock, so FOR SHARE can overtake an UPDATE that is
 * waiting.
 *
 * <h2>Unique keys</h2>
 *
 * <p>A snapshot is no use for uniqueness, since a duplicate that it cannot see is still a
 * duplicate. So the check uses a dirty snapshot, which sees uncommitted work. If a running
 * transaction is inserting or deleting the key, the check waits for that transaction and searches
 * again.
 *
 * <h2>The files</h2>
 *
 * <p>Start with {@link dev.isodiff.reference.access.HeapWriter#modify}, which is the rule in one
 * loop.
 *
 * <ul>
 *   <li>{@code HeapReader} reads, {@code HeapWriter} inserts, updates and deletes, and {@code
 *       RowLocker} locks.
 *   <li>{@code TupleLock} is the wait that the last two share. {@code LockWaitPolicy} is NOWAIT and
 *       SKIP LOCKED.
 *   <li>{@code IndexWriter} adds index entries, and checks unique keys with {@code DirtySnapshot}.
 * </ul>
 *
 * <p>The scripts in {@code src/test/resources/scripts/access} show each behaviour in SQL.
 *
 * <h2>What is left out</h2>
 *
 * <ul>
 *   <li>Races. Nothing else runs between two waits of a statement, so PostgreSQL's retries after it
 *       lets go of a page are not needed. The result is one of those that PostgreSQL can give.
 *   <li>Rows that move between partitions, and exclusion constraints. Scripts that have them are
 *       reported as unsupported.
 *   <li>Marking dead index entries during a scan. That can change which pages are pruned, and so,
 *       in a table with full pages, the order of rows without ORDER BY.
 * </ul>
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.access;

import org.apiguardian.api.API;
