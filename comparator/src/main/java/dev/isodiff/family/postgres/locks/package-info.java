/**
 * Says which lock a statement waits for on PostgreSQL. The server and the reference engine each
 * give their {@link dev.isodiff.family.postgres.locks.LockSource}, and one probe reads both.
 *
 * <p>{@code pg_locks} lists no row locks. A waiter asks for the holder's transaction id, and the
 * rest has to be put together:
 *
 * <pre>
 * pg_locks             B wants ShareLock on transaction 741, which A holds
 * the wait's CONTEXT   while updating tuple (0,1) in relation "account"
 * the page             (0,1) has id = 1, and its xmax says "updated by 741"
 * earlier readings     that xmax first showed after A's step 3
 * </pre>
 *
 * <p>The rule: what cannot be read is left out. A table's pages are not read while somebody holds
 * or awaits ACCESS EXCLUSIVE on it, because the reader would have to queue.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.family.postgres.locks;

import org.apiguardian.api.API;
