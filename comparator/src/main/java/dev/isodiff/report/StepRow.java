package dev.isodiff.report;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.run.Retry;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A row of a table that shows runs side by side: a step of the script, or of a retry. Runs that
 * made the same retry at the same point share its rows.
 *
 * @param step as it is written, with its number in the run
 * @param repeats the script's step that it sends again
 * @param retry empty for a step of the script
 */
public record StepRow(Step step, OptionalInt repeats, Optional<Shape> retry) {
  /** What a retry sends, whatever came of it. */
  record Shape(String session, int firstNumber, List<Sent> steps) {
    static Shape of(Retry retry) {
      List<Sent> steps =
          retry.steps().stream()
              .map(step -> new Sent(step.repeats(), step.repeats().isPresent() ? "" : step.sql()))
              .toList();
      return new Shape(retry.session(), retry.steps().get(0).step(), steps);
    }
  }

  /** A step of the script again, or else a statement that the runner added. */
  private record Sent(OptionalInt repeats, String addedSql) {}

  /** The script's steps, and then the retries of any of the runs, each run's in its own order. */
  public static List<StepRow> of(Script script, List<Trace.Ran> runs) {
    List<StepRow> rows = new ArrayList<>();
    script
        .steps()
        .forEach(step -> rows.add(new StepRow(step, OptionalInt.empty(), Optional.empty())));
    runs.stream()
        .flatMap(run -> run.retries().stream())
        .map(Shape::of)
        .distinct()
        .sorted(Comparator.comparingInt(Shape::firstNumber))
        .forEach(retry -> addRetry(script, retry, rows));
    return rows;
  }

  private static void addRetry(Script script, Shape retry, List<StepRow> rows) {
    int number = retry.firstNumber();
    for (Sent sent : retry.steps()) {
      DialectSql sql =
          sent.repeats().isPresent()
              ? script.steps().get(sent.repeats().getAsInt() - 1).sql()
              : DialectSql.everywhere(new Statement(sent.addedSql(), 1, false));
      Step step = new Step(number++, retry.session(), sql, List.of());
      rows.add(new StepRow(step, sent.repeats(), Optional.of(retry)));
    }
  }

  /** What that run did in this row; empty if the row is of a retry that it did not make. */
  public Optional<StepTrace> in(Trace.Ran run) {
    boolean made =
        retry.isEmpty() || run.retries().stream().map(Shape::of).anyMatch(retry.get()::equals);
    return made ? Optional.of(run.step(step.number())) : Optional.empty();
  }

  /** Where to look for a difference in this row. */
  public Difference.AtStep place() {
    return placeOf(step.number(), repeats);
  }

  public static Difference.AtStep placeOf(int number, OptionalInt repeats) {
    return new Difference.AtStep(repeats.orElse(number), Difference.Rank.DATA, repeats.isPresent());
  }

  public boolean opensRetry() {
    return retry.filter(it -> it.firstNumber() == step.number()).isPresent();
  }

  /** Where a retry's step comes from, such as {@code step 4 again}. */
  public Optional<String> origin() {
    return retry.map(
        unused ->
            repeats.isPresent() ? "step " + repeats.getAsInt() + " again" : "added by isodiff");
  }

  /** What to say of a run that has nothing in this row. */
  public String absenceIn(Trace.Ran run) {
    boolean elsewhere =
        retry.stream()
            .flatMap(it -> it.steps().stream())
            .flatMapToInt(sent -> sent.repeats().stream())
            .anyMatch(number -> run.repetitionOf(number).isPresent());
    return elsewhere ? "retried in other rows" : "not retried";
  }
}
