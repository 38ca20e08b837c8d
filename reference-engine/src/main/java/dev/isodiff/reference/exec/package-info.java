/**
 * The executor, which runs plans. A {@link dev.isodiff.reference.exec.PlanNode} is immutable.
 * Opening it gives a {@link dev.isodiff.reference.exec.RowIterator}, and each step of that leaves
 * one row in the slots of the {@link dev.isodiff.reference.exec.ExecutorState}. Rows are pulled one
 * at a time, as in PostgreSQL, because that decides which rows are locked before a wait, a LIMIT or
 * an error.
 *
 * <pre>
 * SELECT * FROM job ORDER BY id LIMIT 1 FOR UPDATE
 *
 * Limit ◀── LockRows ◀── Sort ◀── Project ◀── Scan(job)
 *               └─ if the row was updated meanwhile: EvalPlanQual runs its input again on that one row
 * </pre>
 *
 * <p>{@code scan} has the nodes that read tables, {@code node} those that join, group and sort, and
 * {@code modify} those that lock and change rows. The re-check itself is {@link
 * dev.isodiff.reference.exec.ExecutorState#evalPlanQual}.
 *
 * <p>Left out: parallel plans.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.exec;

import org.apiguardian.api.API;
