/**
 * Runs a scenario's sessions over and over from many clients, and counts what the server did.
 *
 * <p>A <em>round</em> is one pass of one client through the steps of one session. A round may hold
 * any number of transactions. Where one ends, and whether it committed, is read from the state that
 * the server reports after each statement.
 *
 * <pre>
 * set-up, connect | rounds start | rounds finish | cancel the rest | invariant, drop
 *                 0           seconds       + 2 s at most
 * </pre>
 *
 * <p>Each measurement has scratch space of its own, and so has the warm-up. The counts therefore
 * cover every transaction that ever ran on the tables that the invariant is asked about.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.stress;

import org.apiguardian.api.API;
