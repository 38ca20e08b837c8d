package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.report.VerdictWording;
import dev.isodiff.report.Wording;
import dev.isodiff.report.html.Timeline.CheckAnswer;
import dev.isodiff.report.html.Timeline.CheckRow;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rows at the foot of a timeline: the invariant, and whether the run was serializable. */
final class CheckRows {
  private CheckRows() {}

  static List<CheckRow> of(LevelComparison level) {
    List<CheckRow> rows = new ArrayList<>();
    level
        .scenario()
        .script()
        .invariant()
        .ifPresent(
            query ->
                rows.add(
                    new CheckRow(
                        "Invariant",
                        "The scenario says that this must be true in the end.",
                        Wording.sql(query),
                        level.runs().stream().map(CheckRows::invariant).toList())));
    rows.add(
        new CheckRow(
            "Serializable?",
            "Could the committed transactions have given these results one at a time?",
            List.of(),
            level.runs().stream().map(run -> verdict(run.verdict())).toList()));
    if (level.runs().stream().anyMatch(run -> !preventions(run).isEmpty())) {
      rows.add(
          new CheckRow(
              "How was an anomaly prevented?",
              "What the engine did to keep the sessions apart.",
              List.of(),
              level.runs().stream().map(CheckRows::prevention).toList()));
    }
    return rows;
  }

  private static CheckAnswer verdict(Verdict verdict) {
    return new CheckAnswer(
        verdict.serializable().map(yes -> yes ? "good" : "bad").orElse("unknown"),
        VerdictWording.label(verdict),
        VerdictWording.reason(verdict),
        verdict instanceof Verdict.Anomalous ? VerdictWording.evidence(verdict) : List.of());
  }

  private static CheckAnswer prevention(EngineRun run) {
    String otherwise =
        run.verdict()
            .serializable()
            .map(yes -> yes ? "Nothing was needed." : "It was not.")
            .orElse("Not known.");
    List<String> means = preventions(run);
    return new CheckAnswer("", "", means.isEmpty() ? otherwise : "", means);
  }

  private static List<String> preventions(EngineRun run) {
    return run.verdict() instanceof Verdict.Serial
        ? VerdictWording.evidence(run.verdict())
        : List.of();
  }

  private static CheckAnswer invariant(EngineRun run) {
    Optional<Boolean> holds = run.ran().flatMap(Trace.Ran::invariantHolds);
    if (holds.isEmpty()) {
      String reason = run.ran().flatMap(Trace.Ran::invariant).map(Wording::resultInFull).orElse("");
      return new CheckAnswer("unknown", "undecided", reason, List.of());
    }
    return new CheckAnswer(holds.get() ? "good" : "bad", Wording.invariant(run), "", List.of());
  }
}
