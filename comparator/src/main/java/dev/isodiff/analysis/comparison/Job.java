package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Expectations;
import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** One scenario at one level, which each engine's thread runs and leaves its result in. */
final class Job {
  private final Scenario scenario;
  private final Level level;
  private final ResultComparator comparator;
  private final Map<EngineInfo, EngineRun> runs = new ConcurrentHashMap<>();

  Job(Scenario scenario, Level level, ResultComparator comparator) {
    this.scenario = scenario;
    this.level = level;
    this.comparator = comparator;
  }

  Scenario scenario() {
    return scenario;
  }

  /**
   * Runs the job on that engine. {@code default} is an alias of one of the named levels, so a run
   * that was made under the other name is reused.
   *
   * @param made the scenario's attempts on this engine so far, by the level's own name
   */
  void runOn(
      EngineInfo engine,
      Runner runner,
      SerializabilityChecker checker,
      ComparisonPlan plan,
      Map<Level, RepeatedRuns> made) {
    Level actual = level.resolve(engine.defaultLevel());
    boolean known = made.containsKey(actual);
    Supplier<Trace> plain = () -> runner.inOrder(level, StepListener.NONE);
    RepeatedRuns attempts =
        made.computeIfAbsent(
            actual,
            unused ->
                new RepeatedRuns(
                    plan.looksAtLocks() ? runner.withLocks(level, StepListener.NONE) : plain.get(),
                    plain,
                    checker,
                    level,
                    comparator));
    try {
      // The reference engine is deterministic, so once is enough.
      if (!known && !engine.isBuiltIn()) {
        attempts.repeat(plan.repeat());
      }
    } finally {
      // What was finished stays, even if the engine is lost or the user stops it now.
      runs.put(engine, attempts.summary(engine, unmet(engine, attempts.outcomes())));
    }
  }

  /** Empty if no engine has finished this job. */
  Optional<LevelComparison> comparison(List<EngineInfo> engines) {
    List<EngineRun> finished =
        engines.stream().flatMap(engine -> Optional.ofNullable(runs.get(engine)).stream()).toList();
    if (finished.isEmpty()) {
      return Optional.empty();
    }
    Disagreements found = new Disagreements(finished, comparator, scenario.translation());
    return Optional.of(
        new LevelComparison(scenario, level, finished, found.disagreements(), found.notCompared()));
  }

  private List<Expectations.Unmet> unmet(EngineInfo engine, List<Trace.Ran> outcomes) {
    if (level != scenario.level()) {
      return List.of();
    }
    Map<Integer, Expectations.Unmet> byLine = new TreeMap<>();
    for (Trace.Ran outcome : outcomes) {
      Expectations.check(scenario, engine, outcome)
          .forEach(unmet -> byLine.putIfAbsent(unmet.expectation().line(), unmet));
    }
    return List.copyOf(byLine.values());
  }
}
