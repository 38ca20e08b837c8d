package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.difference.Difference.Rank;
import dev.isodiff.analysis.difference.Expectations;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.scenario.Expectation;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One scenario at one level, on every engine that finished it.
 *
 * @param disagreements the steps in order, then the final tables
 * @param notCompared the places at which the results are unlike, and there is no evidence whether
 *     that is a difference
 * @param highlights what a summary tells, the gravest first
 */
public record LevelComparison(
    Scenario scenario,
    Level level,
    List<EngineRun> runs,
    List<Disagreement> disagreements,
    List<Difference> notCompared,
    List<Highlight> highlights) {
  public LevelComparison {
    runs = List.copyOf(runs);
    disagreements = List.copyOf(disagreements);
    notCompared = List.copyOf(notCompared);
    highlights = List.copyOf(highlights);
  }

  LevelComparison(
      Scenario scenario,
      Level level,
      List<EngineRun> runs,
      List<Disagreement> disagreements,
      List<Difference> notCompared) {
    this(scenario, level, runs, disagreements, notCompared, Highlights.of(runs, disagreements));
  }

  Optional<EngineRun> runOn(EngineInfo engine) {
    return runs.stream().filter(run -> run.engine().equals(engine)).findFirst();
  }

  /** The gravest kind of difference, if there is any. */
  public Optional<Rank> rank() {
    return disagreements.stream().map(it -> it.difference().rank()).min(Comparator.naturalOrder());
  }

  /** The severity of the gravest thing that happened; that of a mere wait if nothing did. */
  Highlight.Severity severity() {
    return highlights.isEmpty() ? Highlight.Severity.WAIT : highlights.get(0).severity();
  }

  /** Whether the engines do not differ, and all have the same anomaly or deadlock. */
  public boolean goesWrongAlike() {
    return sharedProblem().isPresent();
  }

  /** The gravest such anomaly or deadlock. */
  public Optional<Highlight.Severity> sharedProblem() {
    return highlights.stream()
        .filter(it -> it instanceof Highlight.Event event && event.isEverywhere())
        .map(Highlight::severity)
        .filter(severity -> severity.goesWrong() && disagreements.isEmpty() && isCompared())
        .findFirst();
  }

  public List<Disagreement> at(Difference place) {
    return disagreements.stream().filter(it -> it.difference().samePlaceAs(place)).toList();
  }

  /** The lower-case names of the tables that any engine ended with, in order. */
  public List<String> tables() {
    return runs.stream()
        .flatMap(run -> run.ran().stream())
        .flatMap(trace -> trace.finalTables().keySet().stream())
        .map(name -> name.toLowerCase(Locale.ROOT))
        .distinct()
        .sorted()
        .toList();
  }

  /** The places at which some engine's own attempts differ, which marks a race. */
  public List<Difference> raced() {
    return Race.placesIn(runs);
  }

  public boolean isNotCompared(Difference place) {
    return notCompared.stream().anyMatch(place::samePlaceAs);
  }

  public boolean isRaced(Difference place) {
    return raced().stream().anyMatch(place::samePlaceAs);
  }

  /** Whether the run is the reference engine's and only repeats PostgreSQL's. */
  public boolean isRedundant(EngineRun run) {
    return run.engine().isBuiltIn()
        && run.isComplete()
        && !isRace()
        && runs.stream().anyMatch(it -> it.engine().isModelledServer() && it.isComplete())
        && disagreements.stream().noneMatch(it -> it.involves(run.engine()));
  }

  /** The engines that answered with an error to a set-up that another engine accepted. */
  public List<EngineRun> refusingAlone() {
    return runs.stream().anyMatch(run -> run.ran().isPresent())
        ? runs.stream().filter(run -> run.ran().isEmpty() && !run.isUnsupported()).toList()
        : List.of();
  }

  /** Whether results are unlike where a step depends on something that was not translated. */
  public boolean isObscuredByTranslation() {
    return !notCompared.isEmpty()
        && scenario.translation().stream()
            .flatMap(translation -> translation.targets().stream())
            .anyMatch(target -> target.firstDependentStep().isPresent());
  }

  public boolean isRace() {
    return runs.stream().anyMatch(run -> run.race().isPresent());
  }

  /** Whether at least two engines ran the script to its end, so that agreement means something. */
  public boolean isCompared() {
    return runs.stream().filter(EngineRun::isComplete).count() > 1;
  }

  /** The {@code expect} lines that count here, which is only at the scenario's own level. */
  public List<Expectation> expectations() {
    return level == scenario.level() ? scenario.expectations() : List.of();
  }

  public boolean isMeantFor(Expectation expectation, EngineRun run) {
    return scenario
        .expectationsOn(run.engine().flavor(), run.engine().version())
        .contains(expectation);
  }

  /** The {@code expect} lines that a real server never reached, because of a limit of isodiff. */
  public List<Expectation> cutOffByLimit(EngineRun run) {
    if (run.engine().isBuiltIn() || !run.isUnsupported()) {
      return List.of();
    }
    return expectations().stream()
        .filter(line -> isMeantFor(line, run) && !Expectations.isReached(line, run.trace()))
        .toList();
  }
}
