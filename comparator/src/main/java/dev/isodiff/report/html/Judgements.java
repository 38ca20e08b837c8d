package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.report.Wording;
import dev.isodiff.report.html.Timeline.Judgement;
import dev.isodiff.report.html.Timeline.JudgementRow;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rows at the foot of a timeline: the invariant, and whether the run was serializable. */
final class Judgements {
  private Judgements() {}

  static List<JudgementRow> of(LevelComparison level) {
    List<JudgementRow> rows = new ArrayList<>();
    level
        .scenario()
        .script()
        .invariant()
        .ifPresent(
            query ->
                rows.add(
                    new JudgementRow(
                        "Invariant",
                        "The scenario says that this must be true in the end.",
                        Wording.sql(query),
                        level.runs().stream().map(Judgements::invariant).toList())));
    return rows;
  }

  private static Judgement invariant(EngineRun run) {
    Optional<Boolean> holds = run.ran().flatMap(Trace.Ran::invariantHolds);
    if (holds.isEmpty()) {
      String reason = run.ran().flatMap(Trace.Ran::invariant).map(Wording::resultInFull).orElse("");
      return new Judgement("unknown", "undecided", reason, List.of());
    }
    return new Judgement(holds.get() ? "good" : "bad", Wording.invariant(run), "", List.of());
  }
}
