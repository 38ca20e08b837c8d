/**
 * The lock manager: who holds which lock, who waits for it, and who fails in a deadlock. Every wait
 * of one session for another ends up here, except that of a DEFERRABLE transaction. It models
 * PostgreSQL's heavyweight locks, which {@code src/backend/storage/lmgr/README} describes.
 *
 * <h2>The rule</h2>
 *
 * <p>A lock has a tag, which says what it is on, and is taken in one of eight modes. A fixed table
 * says which modes conflict. A session never conflicts with itself.
 *
 * <p><b>A request waits if it conflicts with a lock that is granted, or with a request that is
 * already waiting.</b> The second half keeps a stream of weak requests from starving a strong one.
 * There is one exception: a session goes ahead of the waiters that its own locks are blocking,
 * since behind them it would deadlock.
 *
 * <p>Locks are released when the transaction ends, or at a rollback to a savepoint from before they
 * were taken. Only an advisory lock can be taken for a whole session.
 *
 * <h2>An example</h2>
 *
 * <pre>
 * A: BEGIN; SELECT * FROM t      ACCESS SHARE       granted
 * B: ALTER TABLE t ...           ACCESS EXCLUSIVE   waits: it conflicts with A's lock
 * C: SELECT * FROM t             ACCESS SHARE       waits: it conflicts with B's request
 *
 * table t    granted: A    queue: B, C
 * </pre>
 *
 * <p>C could share the table with A, yet it waits. This is how one ALTER TABLE behind one idle
 * transaction stops all reads. When A commits, B is granted its lock and woken; when B commits, C
 * is.
 *
 * <h2>Waiting for a row</h2>
 *
 * <p>Row locks are not kept here, because there could be millions. They are in the row version's
 * {@code xmax}. But every transaction that has an id holds an exclusive lock on that id until it
 * ends. To wait for a row, a session asks for a share lock on its holder's id. So waits for rows,
 * tables and advisory keys all form one graph, and one deadlock check serves them all. See {@code
 * access}.
 *
 * <h2>Deadlocks</h2>
 *
 * <p>A waiter looks for a cycle once, after it has waited for {@code deadlock_timeout}. A wait for
 * a holder is a hard edge. A wait for a request ahead in the queue is a soft edge. Suppose that in
 * the example C holds a lock on a table u, and A now asks for that:
 *
 * <pre>
 * A ──hard: C holds u──▶ C ──soft: B is ahead for t──▶ B ──hard: A holds t──▶ A
 * </pre>
 *
 * <p>A soft edge can be reversed. The check moves C ahead of B in the queue for t, C is granted its
 * lock, and nobody fails. Only if no reordering breaks the cycle does a statement fail with 40P01.
 * The victim is the session that made the check, which is usually the one whose request closed the
 * cycle.
 *
 * <h2>The files</h2>
 *
 * <p>Start with {@link dev.isodiff.reference.lock.Locker}, one session's side of all this: {@code
 * acquire} is the rule above.
 *
 * <ul>
 *   <li>{@code LockTag} and {@code LockMode} say what is asked for.
 *   <li>{@code LockTable} maps each tag to a {@code Lock}, which has a list of {@code LockGrant}s
 *       and a queue of {@code LockRequest}s. {@code Lock.wakeWaiters} grants what it can after a
 *       release.
 *   <li>{@code DeadlockCheck} searches for cycles and reorders queues. {@code DeadlockObserver} is
 *       told of a victim.
 * </ul>
 *
 * <p>The waiting itself, and the virtual clock on which the timeouts run, are in {@code task}. The
 * scripts in {@code src/test/resources/scripts/lock} show each behaviour in SQL.
 *
 * <h2>What is left out</h2>
 *
 * <ul>
 *   <li>Races. When one release wakes several sessions, they run one after the other, in queue
 *       order. The result is one of those that PostgreSQL can give.
 *   <li>Locks on the rows of system catalogs. That changes no result: two open transactions that
 *       change the same object are reported as unsupported.
 *   <li>The fast path for weak table locks, which is only a matter of speed. It is tracked just far
 *       enough to fill the column {@code fastpath} of {@code pg_locks}.
 *   <li>Lightweight locks and spinlocks. They guard shared memory, and here one statement runs at a
 *       time.
 * </ul>
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.lock;

import org.apiguardian.api.API;
