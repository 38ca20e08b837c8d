/**
 * Runs an application's sessions in every order, and judges what comes of each.
 *
 * <p>The rule: an outcome is right if running the sessions one after another gives it too, leaving
 * out those that the database aborted, and if the invariant holds. Each serial order is first run
 * twice. That shows which values are generated, and whether the code repeats itself at all.
 *
 * <p>It leaves out what sessions tell each other in memory, and timing within a statement.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.experiment;

import org.apiguardian.api.API;
