package dev.isodiff.report.explain;

import static java.util.Objects.requireNonNull;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.analysis.explain.Explainer;
import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Result;
import dev.isodiff.reference.Event;
import dev.isodiff.reference.Insides;
import dev.isodiff.reference.Observation;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One run of the reference engine, step by step.
 *
 * @param levels those at which the run is the same
 */
public record Stepper(List<Level> levels, List<Grid> start, List<Slide> slides, GraphStory graph) {
  /** What a reader can take in of one table. */
  public static final Observation.Limits LIMITS = new Observation.Limits(24, 24);

  /** A longer script would make too heavy a page. */
  public static final int MOST_STEPS_ON_A_PAGE = 100;

  private static final int LONGEST_SQL = 2000;
  private static final int LONGEST_SUMMARY = 60;

  /**
   * One step, and the insides after it.
   *
   * @param colour the place of its session among the sessions
   * @param tone a word for a style sheet
   * @param notes the author's comments
   * @param sights what each snapshot made of the tables that were read
   * @param standing the sessions, and the line of ids
   * @param locks none that is empty
   */
  public record Slide(
      int number,
      String session,
      int colour,
      String sql,
      String outcome,
      String tone,
      List<String> notes,
      List<String> story,
      List<Grid> sights,
      List<Grid> tables,
      List<Grid> standing,
      List<Grid> locks,
      List<Figure> figures) {
    public String summary() {
      return Text.abridged(sql, LONGEST_SUMMARY);
    }
  }

  /** The part of an address that names it. */
  public String id() {
    return "inside-" + levels.get(0).id();
  }

  public String heading() {
    return Text.list(levels.stream().map(Wording::level).toList());
  }

  /**
   * One for each different run that the reference engine made of the scenario; none if too long.
   */
  public static List<Stepper> of(ScenarioComparison comparison) {
    record Likeness(Level level, Trace trace) {}
    Script script = comparison.scenario().script();
    Map<Likeness, List<Level>> alike = new LinkedHashMap<>();
    Map<Likeness, Verdict> verdicts = new HashMap<>();
    for (LevelComparison level : comparison.levels()) {
      for (EngineRun run : level.runs()) {
        if (run.engine().source() == EngineInfo.Source.BUILT_IN
            && run.ran().isPresent()
            && script.steps().size() <= MOST_STEPS_ON_A_PAGE) {
          // PostgreSQL runs everything below read committed as read committed.
          Likeness likeness =
              new Likeness(
                  Collections.max(List.of(level.level(), Level.READ_COMMITTED)), run.trace());
          alike.computeIfAbsent(likeness, unused -> new ArrayList<>()).add(level.level());
          verdicts.put(likeness, run.verdict());
        }
      }
    }
    List<Stepper> steppers = new ArrayList<>();
    alike.forEach(
        (likeness, levels) ->
            steppers.add(
                of(
                    levels,
                    script,
                    Explainer.explain(script, levels.get(0), LIMITS),
                    requireNonNull(verdicts.get(likeness)))));
    return steppers;
  }

  public static Stepper of(
      List<Level> levels, Script script, Explanation explanation, Verdict verdict) {
    Terms terms = new Terms(explanation);
    Chronicle chronicle = new Chronicle(explanation, terms);
    List<String> sessions = terms.sessions();
    List<Slide> slides = new ArrayList<>();
    Insides before = explanation.start();
    for (Explanation.Frame frame : explanation.frames()) {
      StepTrace step = explanation.trace().steps().get(frame.step() - 1);
      Insides now = frame.after();
      Grid locks = LockGrids.locks(now, sessions).since(LockGrids.locks(before, sessions));
      Grid readLocks = LockGrids.readLocks(now, terms).since(LockGrids.readLocks(before, terms));
      slides.add(
          new Slide(
              step.step(),
              step.session(),
              terms.colour(step.session()),
              step.sql().length() > LONGEST_SQL
                  ? Text.abridged(step.sql(), LONGEST_SQL)
                  : step.sql(),
              outcome(step),
              tone(step),
              script.steps().get(step.step() - 1).notes(),
              chronicle.tell(frame, before),
              frame.events(Event.Read.class).stream().map(Rules::grid).toList(),
              VersionGrid.of(now, before),
              List.of(
                  SessionGrids.standings(now, sessions)
                      .since(SessionGrids.standings(before, sessions)),
                  SessionGrids.line(frame, before, sessions)),
              Stream.of(locks, readLocks).filter(grid -> !grid.rows().isEmpty()).toList(),
              Stream.of(
                      LockGrids.waits(frame, terms),
                      LockGrids.edges(frame, chronicle.doomsAt(frame), terms))
                  .flatMap(Optional::stream)
                  .toList()));
      before = now;
    }
    return new Stepper(
        levels,
        VersionGrid.of(explanation.start(), explanation.start()),
        slides,
        GraphStory.of(explanation, verdict, terms));
  }

  /** As it stands when the step has settled. What comes of a wait is told when it comes. */
  private static String outcome(StepTrace step) {
    if (step.outcome() instanceof Outcome.Skipped skipped) {
      return "skipped: " + skipped.reason();
    }
    if (step.outcome() instanceof Outcome.Finished end && end.finishedAfter() == step.step()) {
      return end.result() instanceof Result.Failure
          ? "error: " + Wording.resultInFull(end.result())
          : Wording.result(end.result());
    }
    String delay = Wording.delay(step).orElse("waits");
    return step.outcome() instanceof Outcome.Finished ? delay : delay + ", and never finishes";
  }

  private static String tone(StepTrace step) {
    if (step.outcome() instanceof Outcome.Finished end && end.finishedAfter() == step.step()) {
      return end.result() instanceof Result.Failure ? "bad" : "same";
    }
    return step.outcome() instanceof Outcome.Skipped ? "unknown" : "wait";
  }
}
