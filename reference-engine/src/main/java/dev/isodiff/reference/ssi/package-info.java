/**
 * Serializable snapshot isolation. Reads leave SIREAD locks, which block nobody. A read of
 * something that a concurrent transaction writes is a read-write edge. Two edges in a row abort a
 * transaction, once the one at the far end has committed first.
 *
 * <pre>
 * T0 ──rw──▶ pivot ──rw──▶ T2 (commits first)        T0 and T2 may be one transaction
 * </pre>
 *
 * <p>The test is cheaper than finding a cycle, so it has false positives; they are PostgreSQL's
 * own, as are the lock granularities that cause them. Left out: the summarizing of old transactions
 * when shared memory runs short, and prepared transactions.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.ssi;

import org.apiguardian.api.API;
