/**
 * Runs a script on the reference engine under observation, and draws conclusions from the record.
 *
 * <p>The rule: committed transactions whose dependencies form no cycle are serializable, in any
 * order that follows the edges. A cycle is classed by the fewest read-write edges that close it.
 *
 * <pre>
 * A ──rw──▶ B ──ww──▶ A     one rw edge: G-single
 * A ──rw──▶ B ──rw──▶ A     several: G2-item, or G2 if one of them needs a predicate
 * </pre>
 *
 * <p>The graph is about versions and the replay's verdict about results, so a run can have a cycle
 * and still give the results of a serial order.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.explain;

import org.apiguardian.api.API;
