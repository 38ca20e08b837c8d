/**
 * What a schedule is, whatever protocol might have let it happen.
 *
 * <p>Two operations conflict if they are from different transactions, touch one item, and one
 * writes. A table touches all its rows, so a scan conflicts with an insert. Each conflict orders
 * two transactions, and a cycle of such orders is a contradiction:
 *
 * <pre>
 * R1(x) R2(x) W1(x) W2(x)      T1 ── R1(x) before W2(x) ──▶ T2
 *                              T1 ◀── R2(x) before W1(x) ── T2
 * </pre>
 *
 * <p>Serializability leaves out the transactions that abort; recovery is about them, and keeps
 * them. Values are left out altogether: a write is known only by its place.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.textbook.theory;

import org.apiguardian.api.API;
