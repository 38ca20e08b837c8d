/**
 * Simulates a schedule under each textbook protocol.
 *
 * <p>The schedule is the order in which operations are asked for; the protocol decides when each
 * runs. One that cannot run waits, its transaction's later operations queue behind it, and the
 * others go on. After each step the waiters try again in the order in which they began to wait, and
 * then the queued operations start in the schedule's order.
 *
 * <pre>
 * asked for   R1(x)   W2(x)   C2       C1
 * strict 2PL  runs    waits   queued   runs, then W2(x), then C2
 * </pre>
 *
 * <p>Left out: an aborted transaction is not restarted, and only the holders of a lock stand in a
 * request's way, so a reader can pass a waiting writer.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.textbook.protocol;

import org.apiguardian.api.API;
