package dev.isodiff.report;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cells of a side-by-side table in plain text, each of one or more lines. */
public final class StepText {
  private static final int ROWS_SHOWN = 10;
  private static final int LONGEST_ROW = 300;

  private StepText() {}

  public static String sql(Step step) {
    return Wording.sql(step.sql()).stream()
        .map(line -> line.dialect().map(name -> "[" + name + "] ").orElse("") + line.sql())
        .collect(Collectors.joining("\n"));
  }

  /** Empty where the row is of a retry that the run did not make. */
  static String cell(EngineRun run, StepRow row) {
    return run.ran()
        .map(trace -> row.in(trace).map(StepText::withRemarks).orElse(""))
        .orElse("not run");
  }

  private static String withRemarks(StepTrace step) {
    return Stream.concat(
            Stream.of(cell(step)),
            step.failure().stream().flatMap(it -> Wording.remarks(it).stream()))
        .collect(Collectors.joining("\n"));
  }

  public static String cell(StepTrace step) {
    List<String> lines = new ArrayList<>();
    Wording.delay(step).ifPresent(delay -> lines.add(delay + ","));
    if (step.outcome() instanceof Outcome.Finished finished) {
      lines.add(
          finished.result() instanceof Result.Rows rows ? rows(rows) : result(finished.result()));
    } else {
      lines.add(Wording.noResult(step.outcome()));
    }
    step.notices().stream().map(StepText::notice).forEach(lines::add);
    return String.join("\n", lines);
  }

  /** One row a line. */
  public static String rows(Result.Rows rows) {
    List<String> lines = new ArrayList<>();
    rows.rows().stream()
        .limit(ROWS_SHOWN)
        .forEach(row -> lines.add(Text.abridged(Wording.row(row), LONGEST_ROW)));
    int hidden = rows.rows().size() - lines.size();
    if (hidden > 0) {
      lines.add("and " + Text.count(hidden, "more row"));
    }
    return lines.isEmpty() ? "no rows" : String.join("\n", lines);
  }

  private static String result(Result result) {
    if (!(result instanceof Result.Failure failure)) {
      return Wording.result(result);
    }
    return "error: "
        + (Wording.speaksForItself(failure)
            ? Wording.result(failure)
            : Wording.resultInFull(failure));
  }

  private static String notice(Notice notice) {
    return "(" + Wording.notice(notice) + ")";
  }
}
