/**
 * Covers every order of a scenario's steps, and groups the orders by what came of them.
 *
 * <p>The rule: an order keeps each session's own steps in sequence, and never gives a step to a
 * session that waits. Which orders are possible is learnt while running them, so it differs from
 * engine to engine and from level to level.
 *
 * <pre>
 * A: UPDATE ─┬─ A: COMMIT ── B: UPDATE ── B: COMMIT             counted
 *            └─ B: UPDATE (waits) ─┬─ A: COMMIT ── B: COMMIT    counted
 *                                  └─ B: COMMIT …               impossible, and never run
 * </pre>
 *
 * <p>{@link dev.isodiff.analysis.explore.search} covers them in few runs. Where it cannot, they are
 * run one by one, the simplest first.
 *
 * <p>It leaves out timing within a statement, and the other winners of a race.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.explore;

import org.apiguardian.api.API;
