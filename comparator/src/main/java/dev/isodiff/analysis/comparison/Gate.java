package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Expectations;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Expectation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Decides whether one scenario at one level fails a pipeline. It fails on what was found, and also
 * on what could not be checked: a pass must mean that somebody looked.
 *
 * @param failOn empty if only the {@code expect} lines count
 */
public record Gate(Set<FailOn> failOn) {
  /** One reason to fail. */
  public sealed interface Failure {}

  /** That run contradicts {@code expect} lines, or a limit kept a server from reaching them. */
  public record ExpectLines(EngineRun run) implements Failure {}

  /** No engine that the line is meant for got as far as its step. */
  public record NeverReached(Expectation expectation) implements Failure {}

  /** Two engines disagree. */
  public record Differs() implements Failure {}

  /** An engine did not reach the end of the script, and the check needs its result. */
  public record CutShort(EngineRun run) implements Failure {}

  /** Those runs are not serializable, or break the invariant. */
  public record AnomalyFound(List<EngineRun> runs) implements Failure {}

  /** The invariant's query gave no truth value in that run. */
  public record NoInvariantAnswer(EngineRun run) implements Failure {}

  /** No engine could make that check. */
  public record Unchecked(FailOn check) implements Failure {}

  public Gate {
    failOn = Set.copyOf(failOn);
  }

  /** Empty if it passes. */
  public List<Failure> failures(LevelComparison level) {
    List<Failure> failures = new ArrayList<>();
    level.runs().stream()
        .filter(run -> !run.unmet().isEmpty() || !level.cutOffByLimit(run).isEmpty())
        .forEach(run -> failures.add(new ExpectLines(run)));
    if (failOn.isEmpty()) {
      return failures;
    }
    if (failOn.contains(FailOn.DIFFERENCE)) {
      differences(level, failures);
    }
    if (failOn.contains(FailOn.ANOMALY)) {
      anomalies(level, failures);
    }
    unanswered(level, failures);
    return failures;
  }

  private static void differences(LevelComparison level, List<Failure> failures) {
    if (level.rank().isPresent()) {
      failures.add(new Differs());
    }
    level.refusingAlone().forEach(run -> failures.add(new CutShort(run)));
    if (level.rank().isEmpty()
        && level.refusingAlone().isEmpty()
        && (!level.isCompared() || level.isObscuredByTranslation())) {
      failures.add(new Unchecked(FailOn.DIFFERENCE));
    }
  }

  private static void anomalies(LevelComparison level, List<Failure> failures) {
    List<EngineRun> anomalous = level.runs().stream().filter(EngineRun::isAnomaly).toList();
    if (!anomalous.isEmpty()) {
      failures.add(new AnomalyFound(anomalous));
    } else if (level.runs().stream().noneMatch(EngineRun::isCheckedForAnomaly)) {
      failures.add(new Unchecked(FailOn.ANOMALY));
    }
  }

  /** The reference engine may lack some SQL, as long as another engine answers in its place. */
  private static void unanswered(LevelComparison level, List<Failure> failures) {
    boolean someInvariantAnswer =
        level.runs().stream()
            .anyMatch(run -> run.ran().flatMap(Trace.Ran::invariantHolds).isPresent());
    for (EngineRun run : level.runs()) {
      boolean builtIn = run.engine().isBuiltIn();
      if (!builtIn && run.isUnsupported()) {
        failures.add(new CutShort(run));
      }
      Optional<Result> answer = run.inconclusiveInvariant();
      if (answer.isPresent()
          && !(builtIn && someInvariantAnswer && answer.get() instanceof Result.Unsupported)) {
        failures.add(new NoInvariantAnswer(run));
      }
    }
    for (Expectation expectation : level.expectations()) {
      List<EngineRun> meant =
          level.runs().stream().filter(run -> level.isMeantFor(expectation, run)).toList();
      boolean toldAlready =
          meant.stream().anyMatch(run -> level.cutOffByLimit(run).contains(expectation));
      if (!meant.isEmpty()
          && !toldAlready
          && meant.stream().noneMatch(run -> Expectations.isReached(expectation, run.trace()))) {
        failures.add(new NeverReached(expectation));
      }
    }
  }
}
