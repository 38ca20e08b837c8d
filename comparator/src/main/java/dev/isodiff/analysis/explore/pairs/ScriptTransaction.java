package dev.isodiff.analysis.explore.pairs;

import dev.isodiff.scenario.Step;
import java.util.List;

/**
 * One transaction of a file, with the settings and variables that its session gave it.
 *
 * @param name its session's, with its first step if that session has several: {@code A (step 7)}
 */
public record ScriptTransaction(String name, String session, List<Step> steps) {
  public ScriptTransaction {
    steps = List.copyOf(steps);
  }
}
