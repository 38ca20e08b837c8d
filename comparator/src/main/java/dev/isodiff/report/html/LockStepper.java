package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.Disagreement;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.report.locks.LockSlide;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A run on a server, step by step with its locks.
 *
 * @param place the engine's place among the engines, from 1
 * @param levels those at which the run is the same
 * @param leads those of them at which the page opens on this engine
 */
public record LockStepper(
    String engine, int place, List<Level> levels, List<Level> leads, List<LockSlide> slides) {

  /** A longer run has its sentences in the timeline, and no slides. */
  private static final int MOST_STEPS = 500;

  /** The part of an address that names it. */
  public String id() {
    return "locks-" + place + "-" + levels.get(0).id();
  }

  public String heading() {
    return Text.list(levels.stream().map(Wording::level).toList());
  }

  /** The step that it opens on: the first deadlock, or else the first wait or the first lock. */
  public int start() {
    return Stream.<Predicate<LockSlide>>of(
            slide -> !slide.deadlocks().isEmpty(),
            slide -> slide.tone().equals("wait"),
            slide -> !slide.indexes().isEmpty())
        .flatMap(wanted -> slides.stream().filter(wanted))
        .mapToInt(LockSlide::number)
        .findFirst()
        .orElse(0);
  }

  static List<LockStepper> allOf(ScenarioComparison scenario) {
    EngineNames names =
        new EngineNames(
            scenario.levels().stream()
                .flatMap(level -> level.runs().stream())
                .map(EngineRun::engine)
                .distinct()
                .toList());
    List<String> sessions = scenario.scenario().script().sessions();
    List<LockStepper> steppers = new ArrayList<>();
    for (EngineInfo engine : names.engines()) {
      Map<List<LockSlide>, List<LevelComparison>> alike = new LinkedHashMap<>();
      for (LevelComparison level : scenario.levels()) {
        level.runs().stream()
            .filter(run -> run.engine().equals(engine))
            .flatMap(run -> run.ran().stream())
            .filter(trace -> trace.steps().size() <= MOST_STEPS && LockSlide.suits(trace))
            .map(trace -> LockSlide.allOf(trace, sessions))
            .forEach(
                slides -> alike.computeIfAbsent(slides, unused -> new ArrayList<>()).add(level));
      }
      alike.forEach(
          (slides, levels) ->
              steppers.add(
                  new LockStepper(
                      names.heading(engine),
                      names.engines().indexOf(engine) + 1,
                      levels.stream().map(LevelComparison::level).toList(),
                      levels.stream()
                          .filter(level -> differenceArisesOn(engine, level))
                          .map(LevelComparison::level)
                          .toList(),
                      slides)));
    }
    return steppers;
  }

  /**
   * Whether that engine has a deadlock that the other lacks, or else whether more happens on it at
   * the first step where they differ and more happens on either.
   */
  private static boolean differenceArisesOn(EngineInfo engine, LevelComparison level) {
    for (Disagreement found : level.disagreements()) {
      if (found.involves(engine)
          && found.difference() instanceof Difference.AtStep at
          && !at.inRetry()) {
        boolean isLeft = found.left().engine().equals(engine);
        Trace.Ran here = (isLeft ? found.left() : found.right()).trace();
        Trace.Ran there = (isLeft ? found.right() : found.left()).trace();
        int order =
            Comparator.comparing(LockStepper::deadlocks)
                .thenComparing(trace -> weight(trace, at.step()))
                .compare(here, there);
        if (order != 0) {
          return order > 0;
        }
      }
    }
    return false;
  }

  private static boolean deadlocks(Trace.Ran trace) {
    return trace.steps().stream().anyMatch(step -> step.locks().deadlock().isPresent());
  }

  private static int weight(Trace.Ran trace, int number) {
    StepTrace step = trace.step(number);
    if (step.failure().isPresent()) {
      return 3;
    }
    return step.waited() ? 2 : step.locks().staleRead().isPresent() ? 1 : 0;
  }
}
