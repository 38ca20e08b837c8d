/**
 * Times isodiff against what it stands in for, and against itself on larger input.
 *
 * <p>The rule: there is no ratio unless both sides did the work. Each {@link
 * dev.isodiff.benchmark.BenchmarkCase} checks the outputs of every round, and gives the reason
 * instead of a figure if they differ.
 *
 * <pre>
 * round 1   baseline ── work ── check
 * round 2   baseline ── work ── check      until there are enough rounds, or the time is up
 *           median      median  ───────►   ratio, held against the row's target
 * </pre>
 *
 * <p>It leaves out whatever else the machine is doing; it only reports the load that it found.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.benchmark;

import org.apiguardian.api.API;
