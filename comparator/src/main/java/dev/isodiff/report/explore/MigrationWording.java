package dev.isodiff.report.explore;

import dev.isodiff.analysis.explore.ExploredScenario;
import dev.isodiff.analysis.explore.Migration;
import dev.isodiff.analysis.explore.OutcomeGroup;
import dev.isodiff.analysis.explore.Problem;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Text;
import dev.isodiff.report.explore.ConclusionWording.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Tells what a move from one engine to another changes, the gravest first. */
record MigrationWording(EngineNames names, Migration migration) {
  String heading() {
    return "From %s to %s%s"
        .formatted(
            place(migration.source()),
            place(migration.asIs().target()),
            migration.isBetweenDefaults() ? " (the default levels)" : "");
  }

  private String place(ExploredScenario exploration) {
    return names.inSentence(exploration.engine()) + " at " + exploration.actualLevel().words();
  }

  List<Sentence> sentences() {
    List<Sentence> sentences = new ArrayList<>();
    beforeAndAfter("Orders that go wrong", "bad", OutcomeGroup::isWrong).ifPresent(sentences::add);
    beforeAndAfter("Orders with a deadlock", "warn", it -> it.problems().contains(Problem.DEADLOCK))
        .ifPresent(sentences::add);
    beforeAndAfter("Orders that cannot be judged", "warn", OutcomeGroup::isUndecided)
        .ifPresent(sentences::add);
    beforeAndAfter("Orders that need a retry", "warn", it -> it.problems().contains(Problem.RETRY))
        .ifPresent(sentences::add);
    sentences.add(change());
    sentences.add(advice());
    return sentences;
  }

  /**
   * Reports a problem that both engines have. It is neither new nor gone, so no other sentence
   * would mention it.
   */
  private Optional<Sentence> beforeAndAfter(
      String what, String tone, Predicate<OutcomeGroup> wanted) {
    ExploredScenario source = migration.source();
    ExploredScenario target = migration.asIs().target();
    if (!source.has(wanted) && !target.has(wanted)) {
      return Optional.empty();
    }
    return Optional.of(
        new Sentence(
            target.has(wanted) ? tone : "same",
            "%s: %s before the move, and %s after it."
                .formatted(what, share(source, wanted), share(target, wanted))));
  }

  private static String share(ExploredScenario exploration, Predicate<OutcomeGroup> wanted) {
    return OrderCounts.number(exploration.count(wanted))
        + " of "
        + OrderCounts.number(exploration.interleavings());
  }

  private Sentence change() {
    Migration.Change change = migration.asIs();
    return new Sentence(
        change.added().stream().anyMatch(OutcomeGroup::isWrong) ? "bad" : "same",
        "New after the move: %s. Gone: %s.%s"
            .formatted(
                outcomes(change.added()),
                outcomes(change.vanished()),
                migration.source().complete() && change.target().complete()
                    ? ""
                    : migration.source().wasStopped() || change.target().wasStopped()
                        ? " An outcome may only have been missed, since a search was stopped."
                        : " An outcome may only have been missed by a sample."));
  }

  private Sentence advice() {
    String target = names.inSentence(migration.asIs().target().engine());
    return migration
        .weakestHarmless()
        .map(
            level -> {
              boolean keepsSome = level.has(OutcomeGroup::isWrong);
              return new Sentence(
                  keepsSome ? "warn" : "good",
                  "On %s, %s is the weakest level explored that adds no wrong outcome%s."
                      .formatted(
                          target,
                          level.actualLevel().words(),
                          keepsSome ? ", though it keeps some" : ""));
            })
        .orElse(
            new Sentence(
                "warn", "No level explored on " + target + " is shown to add no wrong outcome."));
  }

  private static String outcomes(List<OutcomeGroup> outcomeGroups) {
    long wrong = outcomeGroups.stream().filter(OutcomeGroup::isWrong).count();
    return outcomeGroups.isEmpty()
        ? "no outcome"
        : "%s (%s wrong)"
            .formatted(
                Text.count(outcomeGroups.size(), "outcome"),
                wrong == 0 ? "none" : Text.number(wrong));
  }
}
