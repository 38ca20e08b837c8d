/**
 * The lock manager. A request waits if it conflicts with a granted lock or with a request ahead of
 * it in the queue. Tables, advisory keys, transaction ids and a row's place in line are all locked
 * here; row locks themselves are stored in the row version.
 *
 * <pre>
 * table t   granted: A ACCESS SHARE
 *           queue:   B ACCESS EXCLUSIVE   waits for A, a hard edge
 *                    C ACCESS SHARE       waits for B, a soft edge: reordering removes it
 * </pre>
 *
 * <p>A waiter looks for a deadlock once, after {@code deadlock_timeout}, and is the victim if it
 * finds one that no reordering resolves. Left out: locks on catalog objects.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.lock;

import org.apiguardian.api.API;
