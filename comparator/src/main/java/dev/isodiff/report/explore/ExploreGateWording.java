package dev.isodiff.report.explore;

import dev.isodiff.analysis.explore.ExploreGate;
import dev.isodiff.analysis.explore.ExploreGate.Check;
import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.analysis.explore.ExploredScenario;
import dev.isodiff.analysis.explore.OutcomeGroup;
import dev.isodiff.analysis.explore.Problem;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import java.util.List;
import java.util.function.Predicate;

/** Words why an {@link ExploreGate} fails a pipeline. */
public record ExploreGateWording(ExploreGate gate) {

  /** One message for each failure, starting with its file. */
  public List<String> failures(ExploreResult result) {
    return result.explorations().stream().flatMap(it -> failures(result, it).stream()).toList();
  }

  List<String> failures(ExploreResult result, ExploredScenario exploration) {
    EngineNames names = new EngineNames(result.engines());
    return gate.failures(result, exploration).stream()
        .map(
            failure ->
                "%s, %s: %s"
                    .formatted(
                        result.request().scenario().file(),
                        Wording.atLevel(exploration.level()),
                        why(failure, names)))
        .toList();
  }

  private static String why(ExploreGate.Failure failure, EngineNames names) {
    if (failure instanceof ExploreGate.Found found) {
      ExploredScenario exploration = found.exploration();
      Predicate<OutcomeGroup> isSuch =
          found.check() == Check.ANOMALY
              ? OutcomeGroup::isWrong
              : group -> group.problems().contains(Problem.DEADLOCK);
      OutcomeGroup first =
          exploration.outcomeGroups().stream().filter(isSuch).findFirst().orElseThrow();
      return "%s occurs on %s in %s of %s, such as %s."
          .formatted(
              found.check() == Check.ANOMALY ? "An anomaly" : "A deadlock",
              names.inSentence(exploration.engine()),
              OrderCounts.number(exploration.count(isSuch)),
              OrderCounts.orders(exploration.interleavings()),
              String.join(" ", first.example().sessions()));
    }
    if (failure instanceof ExploreGate.NotTranslated lacking) {
      return "Nothing could be checked on %s: a step depends on something that was not translated."
          .formatted(names.inSentence(lacking.exploration().engine()));
    }
    if (failure instanceof ExploreGate.Differs differs) {
      return "%s and %s differ in some orders."
          .formatted(
              Text.capitalized(names.inSentence(differs.one().engine())),
              names.inSentence(differs.other().engine()));
    }
    if (failure instanceof ExploreGate.Unchecked unchecked) {
      return "%s could not be ruled out on %s: %s."
          .formatted(
              switch (unchecked.check()) {
                case ANOMALY -> "An anomaly";
                case DEADLOCK -> "A deadlock";
                case DIFFERENCE -> "A difference";
              },
              names.inSentence(unchecked.exploration().engine()),
              obstacle(unchecked));
    }
    return "The engines could not be compared: only %s ran the script."
        .formatted(names.inSentence(((ExploreGate.NotCompared) failure).exploration().engine()));
  }

  private static String obstacle(ExploreGate.Unchecked unchecked) {
    ExploredScenario exploration = unchecked.exploration();
    if (exploration.failedRun().isPresent()) {
      return ConclusionWording.failedRun(exploration.failedRun().get());
    }
    if (!exploration.complete()) {
      return exploration.wasStopped() ? "the search was stopped" : "only a sample was run";
    }
    if (exploration.outcomeGroups().isEmpty()) {
      return "no order is possible";
    }
    return unchecked.check() == Check.DIFFERENCE
        ? "there are too many outcomes to compare"
        : ConclusionWording.undecidedReason(exploration);
  }
}
