package dev.isodiff.analysis.explain;

import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import java.util.List;

/**
 * A run of the reference engine with its explanation.
 *
 * @param levels those at which the run is the same
 */
public record ExplainedRun(
    List<Level> levels, Script script, Explanation explanation, Verdict verdict) {}
