/**
 * Runs an application's own code one JDBC call at a time.
 *
 * <p>The rule: each session has a thread, and only one of them runs the application's code at any
 * moment. A thread stops before a statement goes out, and again when its answer is there.
 *
 * <pre>
 *   RUNNING ──▶ READY ── take ──▶ SENT ──▶ ANSWERED ── all has settled ──▶ RUNNING ──▶ ENDED
 *                                  └─ stays here while the server says that it waits
 * </pre>
 *
 * <p>Whatever cannot be held still in this way ends the run with an {@link
 * dev.isodiff.application.UncontrolledException}. It leaves out which orders to run, and what to
 * think of them: see {@code analysis.experiment}.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.application;

import org.apiguardian.api.API;
