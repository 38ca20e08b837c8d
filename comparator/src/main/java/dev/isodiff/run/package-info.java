/**
 * The one step runner, and the trace that it records. It knows no engine by name.
 *
 * <p>The rule: the next step is issued only when things have settled, that is, when every statement
 * in flight has ended or the engine reports it waiting, and the waits form no cycle. A step for a
 * session that still waits is queued.
 *
 * <pre>
 * 1 A: BEGIN        ends
 * 2 A: UPDATE t     ends
 * 3 B: UPDATE t     waits for A ─┐
 * 4 B: SELECT       queued ──────┤
 * 5 A: COMMIT       ends ────────┴─▶ 3 ends, then 4 starts and ends: both finished after 5
 * </pre>
 *
 * <p>Under {@code -- on-error:}, each session's {@link dev.isodiff.run.ErrorHandler} gives up a
 * transaction at its error, and {@link dev.isodiff.run.Retries} holds it until the script has
 * ended.
 *
 * <p>It leaves out what the results mean: comparing and judging traces is the analysis's job.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.run;

import org.apiguardian.api.API;
