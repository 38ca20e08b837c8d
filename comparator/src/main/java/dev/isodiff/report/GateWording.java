package dev.isodiff.report;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.FailOn;
import dev.isodiff.analysis.comparison.Gate;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Words why a {@link Gate} fails a pipeline. */
public record GateWording(Narrator narrator, Gate gate) {
  public List<String> failures(Comparison comparison) {
    return comparison.levels().stream().flatMap(level -> failures(level).stream()).toList();
  }

  /** One message for each failure, starting with its file. */
  public List<String> failures(LevelComparison level) {
    String file = level.scenario().file();
    List<String> messages = new ArrayList<>();
    for (Gate.Failure failure : gate.failures(level)) {
      if (failure instanceof Gate.ExpectLines lines) {
        messages.addAll(narrator.unmet(level, lines.run()));
      } else if (failure instanceof Gate.NeverReached never) {
        messages.add(
            "%s:%d: step %d: no engine got far enough to check the expect line"
                .formatted(file, never.expectation().line(), never.expectation().step()));
      } else {
        messages.add(file + ", " + Wording.atLevel(level.level()) + ": " + why(level, failure));
      }
    }
    return messages;
  }

  private String why(LevelComparison level, Gate.Failure failure) {
    if (failure instanceof Gate.CutShort cut) {
      return narrator.stopReason(cut.run()).orElseThrow();
    }
    if (failure instanceof Gate.NoInvariantAnswer unanswered) {
      return narrator.failedInvariant(unanswered.run()).orElseThrow();
    }
    if (failure instanceof Gate.AnomalyFound anomaly) {
      return "An anomaly occurred on " + narrator.names().of(anomaly.runs()) + ".";
    }
    if (failure instanceof Gate.Unchecked unchecked) {
      return unchecked.check() == FailOn.ANOMALY ? noVerdict(level) : noComparison(level);
    }
    return narrator.summaries().brief(level);
  }

  private String noVerdict(LevelComparison level) {
    List<String> sentences = new ArrayList<>(List.of("No engine could check for an anomaly."));
    level.runs().forEach(run -> undecided(run).ifPresent(sentences::add));
    if (level.scenario().script().invariant().isEmpty()
        && level.runs().stream().anyMatch(EngineRun::isComplete)) {
      sentences.add("An '-- invariant:' line would give it something to check.");
    }
    return String.join(" ", sentences) + builtInStopReason(level);
  }

  private Optional<String> undecided(EngineRun run) {
    return run.isComplete() && run.verdict() instanceof Verdict.Undecided undecided
        ? Optional.of(
            "On %s, %s.".formatted(narrator.names().inSentence(run.engine()), undecided.reason()))
        : Optional.empty();
  }

  private String noComparison(LevelComparison level) {
    List<EngineRun> complete = level.runs().stream().filter(EngineRun::isComplete).toList();
    return "The engines could not be compared: %s ran the script to its end.%s"
        .formatted(
            complete.isEmpty() ? "none" : "only " + narrator.names().of(complete),
            builtInStopReason(level));
  }

  /** A server's is a failure of its own. */
  private String builtInStopReason(LevelComparison level) {
    return level.runs().stream()
        .filter(run -> run.engine().isBuiltIn())
        .flatMap(run -> narrator.stopReason(run).stream())
        .map(why -> " " + why)
        .findFirst()
        .orElse("");
  }
}
