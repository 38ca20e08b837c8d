package dev.isodiff.report.explain;

import dev.isodiff.analysis.cause.Diagnosis;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.engine.Result;
import dev.isodiff.lock.LockState;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Text;
import dev.isodiff.report.VerdictWording;
import dev.isodiff.report.Wording;
import dev.isodiff.report.cause.CauseWording;
import dev.isodiff.report.locks.DeadlockWording;
import dev.isodiff.report.locks.IndexFigure;
import dev.isodiff.report.locks.LockNotes;
import dev.isodiff.report.locks.LockSlide;
import dev.isodiff.report.terminal.CausePrinter;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.terminal.TextTable;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints a run on a server step by step: why each step waits, and the locks that it leaves. */
public record ServerExplainPrinter(Terminal terminal, EngineNames names) {
  public void print(ScenarioComparison scenario, LevelComparison level, EngineRun run) {
    Trace.Ran trace = run.ran().orElseThrow();
    terminal.paragraph(scenario.scenario().description().title(), Style.STRONG);
    terminal.paragraph(
        "On %s, %s. Marks: + new, - gone."
            .formatted(
                names.inFull(run.engine()),
                Wording.atLevel(level.level().resolve(run.engine().defaultLevel()))),
        Style.QUIET);
    ExplainPrinter printer = new ExplainPrinter(terminal);
    Grid held = ServerLockGrid.of(LockState.EMPTY);
    List<IndexFigure> drawn = List.of();
    Map<Integer, List<String>> remarks = remarksByStep(trace);
    for (LockSlide slide : LockSlide.allOf(trace, ServerLockGrid.sessionsOf(trace))) {
      StepTrace step = trace.step(slide.number());
      printer.heading("Step " + slide.number());
      terminal.paragraph(slide.session() + ": ", slide.sql(), Style.STRONG);
      terminal.paragraph("→ ", slide.outcome(), Style.ofTone(slide.tone()));
      sentences(trace, step, slide)
          .forEach(sentence -> terminal.paragraph("• ", sentence, Style.PLAIN));
      remarks
          .getOrDefault(slide.number(), List.of())
          .forEach(it -> terminal.paragraph("  ", it, Style.QUIET));
      slide.deadlocks().forEach(this::deadlock);
      slide.atDeadlock().forEach(figure -> figure(figure, ", at the deadlock"));
      for (IndexFigure figure : slide.indexes()) {
        if (!drawn.contains(figure)) {
          figure(figure, "");
        }
      }
      drawn = slide.indexes();
      Grid now = ServerLockGrid.of(step.locks().after());
      if (now.since(held).isChanged()) {
        printer.grid(now.since(held));
      }
      held = now;
    }
    printer.heading("In the end");
    terminal.paragraph("Serializable? " + VerdictWording.answer(run.verdict()), Style.PLAIN);
    for (Diagnosis diagnosis : Diagnosis.of(scenario, level)) {
      if (diagnosis.engines().contains(run.engine())) {
        new CausePrinter(terminal).print(CauseWording.of(diagnosis, names), "");
      }
    }
  }

  /** A slide leaves out the waits that begin after their step, and those that a cycle tells. */
  private static List<String> sentences(Trace.Ran trace, StepTrace step, LockSlide slide) {
    List<String> sentences = new ArrayList<>(LockNotes.waits(trace, step));
    slide
        .deadlocks()
        .forEach(deadlock -> deadlock.edges().forEach(edge -> sentences.remove(edge.sentence())));
    return Stream.concat(sentences.stream(), slide.sentences().stream()).distinct().toList();
  }

  /** The DETAIL and HINT of each error, at the step after which it came. */
  private static Map<Integer, List<String>> remarksByStep(Trace.Ran trace) {
    Map<Integer, List<String>> remarks = new HashMap<>();
    for (StepTrace step : trace.allSteps()) {
      if (step.outcome() instanceof Outcome.Finished end
          && end.result() instanceof Result.Failure failure) {
        remarks
            .computeIfAbsent(end.finishedAfter(), unused -> new ArrayList<>())
            .addAll(Wording.remarks(failure));
      }
    }
    return remarks;
  }

  private void deadlock(DeadlockWording deadlock) {
    terminal.blankLine();
    terminal.paragraph("Deadlock", Style.BAD);
    deadlock.lines().forEach(line -> terminal.paragraph("• ", line, Style.PLAIN));
  }

  /** As a line of keys where that fits, and otherwise turned, with a row for each gap and key. */
  private void figure(IndexFigure figure, String when) {
    terminal.blankLine();
    terminal.paragraph(
        (Text.capitalized("index line of " + figure.title()) + " " + figure.detail()).strip()
            + when,
        Style.STRONG);
    List<List<String>> rows = figure.asText();
    int width =
        IntStream.range(0, rows.get(0).size())
            .map(
                column ->
                    2 + rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .sum();
    List<List<String>> shown =
        width <= terminal.width()
            ? rows
            : IntStream.range(0, rows.get(0).size())
                .mapToObj(column -> rows.stream().map(row -> row.get(column)).toList())
                .toList();
    TextTable table = new TextTable(shown.get(0));
    shown.stream().skip(1).forEach(table::addPlain);
    table.print(terminal);
  }
}
