/**
 * From cause to fix: names the mechanism behind what went wrong in a run, and finds the catalogue's
 * pitfall for it.
 *
 * <pre>
 * a deadlock's cycle, a wait's lock ─▶ LockMechanisms ────────────┐
 * the verdict, the written rows ─────▶ AnomalyMechanisms ─────────┴▶ Cause ─▶ Diagnosis
 * </pre>
 *
 * <p>The rule: a mechanism is decided from locks, cycles, results and verdicts, and never from the
 * words of the SQL. Where none fits, there is no diagnosis.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.cause;

import org.apiguardian.api.API;
