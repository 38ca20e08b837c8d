package dev.isodiff.testing;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.difference.RunDifferences;
import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.engine.Engine;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import java.util.List;

/** Compares two runs of a script as the product does, with their generated values observed. */
public final class Differences {
  private Differences() {}

  public static RunDifferences between(
      Script script, Level level, Engine one, Trace.Ran left, Engine other, Trace.Ran right) {
    ResultComparator comparator = ResultComparator.of(script);
    RunDifferences literal =
        comparator.compare(ObservedRun.literal(left), ObservedRun.literal(right));
    return literal.differences().isEmpty()
        ? literal
        : comparator.compare(
            new SerializabilityChecker(one, script).observe(level, left),
            new SerializabilityChecker(other, script).observe(level, right));
  }

  /** For two runs of the reference engine. A result that changes from run to run counts too. */
  public static List<Difference> onReference(Script script, Level level, Trace left, Trace right) {
    Engine reference = TestEngines.reference();
    return between(script, level, reference, (Trace.Ran) left, reference, (Trace.Ran) right)
        .variations();
  }
}
