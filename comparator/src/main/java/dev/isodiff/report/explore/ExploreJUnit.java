package dev.isodiff.report.explore;

import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.analysis.explore.ExploredScenario;
import dev.isodiff.report.Content;
import dev.isodiff.report.Text;
import dev.isodiff.report.pipeline.JUnitReport;
import dev.isodiff.report.pipeline.JUnitReport.Status;
import dev.isodiff.report.pipeline.JUnitReport.TestCase;
import java.util.ArrayList;
import java.util.List;

/** {@code junit.xml}: a test for each scenario on each engine at each level. */
public final class ExploreJUnit {
  private ExploreJUnit() {}

  public static Content of(
      List<ExploreResult> results, List<IncompleteReason> incomplete, ExploreGateWording checks) {
    List<TestCase> tests = new ArrayList<>();
    for (ExploreResult result : results) {
      result.explorations().forEach(exploration -> tests.add(test(result, exploration, checks)));
    }
    return JUnitReport.of(tests, incomplete);
  }

  private static TestCase test(
      ExploreResult result, ExploredScenario exploration, ExploreGateWording checks) {
    String scenario = result.request().scenario().name();
    String name =
        "%s [%s, %s]".formatted(scenario, exploration.engine().id(), exploration.level().id());
    List<String> failures = checks.failures(result, exploration);
    if (!failures.isEmpty()) {
      return new TestCase(scenario, name, Status.FAILED, failures);
    }
    if (exploration.failedRun().isPresent()) {
      String why = ConclusionWording.failedRun(exploration.failedRun().get());
      return new TestCase(scenario, name, Status.SKIPPED, List.of(Text.capitalized(why)));
    }
    String summary =
        "%s: %s in %s."
            .formatted(
                Text.capitalized(CountsTable.mark(exploration).label()),
                OrderCounts.orders(exploration.interleavings()),
                Text.count(exploration.extent().runs(), "run"));
    return new TestCase(scenario, name, Status.PASSED, List.of(summary));
  }
}
