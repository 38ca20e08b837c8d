/**
 * Runs scenarios on several engines, and holds everything that a report says about them.
 *
 * <pre>
 *   Comparison           the engines, and what kept it from being complete
 *     ScenarioComparison   one scenario, and the scenarios that fix it
 *       LevelComparison      one level: where the engines disagree
 *         EngineRun            one engine: its trace, verdict and races
 * </pre>
 *
 * <p>A place where one engine disagrees with itself from one attempt to the next is a race, and is
 * never counted as a difference between engines.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.comparison;

import org.apiguardian.api.API;
