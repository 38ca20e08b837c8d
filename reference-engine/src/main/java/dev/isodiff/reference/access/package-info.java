/**
 * Reading, writing and locking one row version on behalf of a transaction: the layer at which
 * statements meet and wait. A writer that finds a version held takes its place in line, waits for
 * the holder's transaction id, and looks again.
 *
 * <pre>
 * B: UPDATE ──▶ xmax = A, running ──▶ lock the row's place in line ──▶ wait for A's id
 *          ◀── A aborted: go on      A committed: report UPDATED, and the executor re-checks
 * </pre>
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.access;

import org.apiguardian.api.API;
