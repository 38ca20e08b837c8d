package dev.isodiff.report;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.run.Retry;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tells which transactions were retried, and what came of it. */
final class RetryWording {
  private RetryWording() {}

  /** A sentence for each group of engines that did the same. */
  static List<String> sentences(LevelComparison level, EngineNames names) {
    Map<String, List<EngineInfo>> groups = new LinkedHashMap<>();
    for (EngineRun run : level.runs()) {
      List<Retry> retries = run.ran().map(Trace.Ran::retries).orElse(List.of());
      if (!retries.isEmpty()) {
        groups.computeIfAbsent(clause(retries), unused -> new ArrayList<>()).add(run.engine());
      }
    }
    List<String> sentences = new ArrayList<>();
    groups.forEach(
        (clause, engines) ->
            sentences.add(
                engines.size() == level.runs().size()
                    ? clause + "."
                    : "On "
                        + Text.list(engines.stream().map(names::inSentence).toList())
                        + ", "
                        + clause
                        + "."));
    return sentences;
  }

  private static String clause(List<Retry> retries) {
    return String.join("; ", retries.stream().map(RetryWording::clause).toList());
  }

  private static String clause(Retry retry) {
    String end =
        switch (retry.end()) {
          case COMPLETED -> "";
          case FAILED -> ", and fails again";
          case UNFINISHED -> ", and does not finish";
        };
    return "%s's transaction is retried after the error at step %d%s"
        .formatted(retry.session(), retry.failedStep(), end);
  }
}
