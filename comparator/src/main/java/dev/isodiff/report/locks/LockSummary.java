package dev.isodiff.report.locks;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.StepRow;
import dev.isodiff.report.Text;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** What the locks explain of one level, as plain text for the terminal and for Markdown. */
public final class LockSummary {

  /**
   * A sentence or, for a deadlock, several.
   *
   * @param heading the step, and the engines of which it is true
   */
  public record Item(String heading, List<String> lines) {}

  private LockSummary() {}

  /** The steps in their order, and then the deadlocks. */
  public static List<Item> of(LevelComparison level, EngineNames names) {
    Map<String, Trace.Ran> traces = new LinkedHashMap<>();
    for (EngineRun run : level.runs()) {
      run.ran().ifPresent(trace -> traces.put(names.heading(run.engine()), trace));
    }
    List<Item> items = new ArrayList<>();
    for (StepRow row : StepRow.of(level.scenario().script(), List.copyOf(traces.values()))) {
      Map<String, List<String>> sentences = new LinkedHashMap<>();
      traces.forEach(
          (engine, trace) ->
              row.in(trace).ifPresent(step -> sentences.put(engine, outsideCycles(trace, step))));
      for (LockNotes.Note note : LockNotes.merged(sentences)) {
        items.add(
            new Item(
                "Step " + row.step().number() + " on " + note.label(), List.of(note.sentence())));
      }
    }
    deadlocks(traces)
        .forEach(
            (deadlock, engines) ->
                items.add(new Item("The deadlock on " + Text.list(engines), deadlock.lines())));
    return items;
  }

  /** Each deadlock once, with the engines on which it is the same. */
  public static Map<DeadlockWording, List<String>> deadlocks(Map<String, Trace.Ran> byEngine) {
    Map<DeadlockWording, List<String>> deadlocks = new LinkedHashMap<>();
    byEngine.forEach(
        (engine, trace) ->
            DeadlockWording.allIn(trace)
                .forEach(
                    it -> deadlocks.computeIfAbsent(it, unused -> new ArrayList<>()).add(engine)));
    return deadlocks;
  }

  /** A wait that is an edge of a deadlock is told there. */
  private static List<String> outsideCycles(Trace.Ran trace, StepTrace step) {
    List<String> sentences = new ArrayList<>(LockNotes.of(trace, step));
    if (step.waited()) {
      DeadlockWording.allIn(trace).stream()
          .flatMap(deadlock -> deadlock.edges().stream())
          .filter(edge -> edge.step().equals(OptionalInt.of(step.step())))
          .forEach(edge -> sentences.remove(edge.sentence()));
    }
    return sentences;
  }
}
