/**
 * Runs plans. An operator is immutable; opening it gives a cursor, and each step of the cursor
 * leaves one row in the slots of the frame. Rows are pulled one at a time, as in PostgreSQL,
 * because that decides which rows are locked before a wait, a LIMIT or an error.
 *
 * <pre>
 * Limit ◀── LockRows ◀── Project ◀── Sort ◀── Scan(job)
 *               └─ after a wait: runs its input again, with each scan pinned to one row
 * </pre>
 *
 * <p>Left out: parallel plans.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.exec;

import org.apiguardian.api.API;
