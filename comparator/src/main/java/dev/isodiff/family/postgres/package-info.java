/**
 * Real PostgreSQL.
 *
 * <p>The rule: a statement waits when {@code pg_blocking_pids} or {@code
 * pg_safe_snapshot_blocking_pids} names another session of its run. Whoever releases a lock grants
 * it to the waiter before replying, so a reading taken after a reply is never stale.
 *
 * <pre>
 * B: UPDATE ──▶ waits for A ──1 ms──▶ checks for deadlock, once ──▶ "still waiting for" ──▶ settled
 * </pre>
 *
 * <p>Only after that check may the next step go out, or B would lose a deadlock that A closes. It
 * leaves out COPY to and from the client.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.family.postgres;

import org.apiguardian.api.API;
