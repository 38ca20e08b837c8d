/**
 * Decides whether a run was serializable, from runs alone.
 *
 * <p>The rule: it was if the committed transactions, replayed one after another on the same engine
 * in an order that keeps each session's own, give the same results and final tables, but for the
 * names of generated values. It was not if every order is contradicted by something that only the
 * order can explain. Otherwise there is no verdict.
 *
 * <pre>
 * seen        A: read 100, write 70      B: read 100, write 50
 * A, then B   A reads 100, B reads 70    contradicts B's read
 * B, then A   B reads 100, A reads 50    contradicts A's read        not serializable
 * </pre>
 *
 * <p>It leaves out transactions that rolled back or were left open, and real time: a serial order
 * may put a transaction before one that had ended when it began.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.verdict;

import org.apiguardian.api.API;
