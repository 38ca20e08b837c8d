package dev.isodiff.report.verify;

import dev.isodiff.analysis.verify.Discrepancy;
import dev.isodiff.engine.Column;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.report.Text;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells a discrepancy as its place, then one line for each side, with values exactly as given. */
final class DiscrepancyWording {
  private static final int LONGEST_SQL = 200;
  private static final int MOST_ROWS = 20;
  private static final int MOST_FRAMES = 3;

  private DiscrepancyWording() {}

  static List<String> lines(Discrepancy discrepancy, String expectedSide, String actualSide) {
    String place = "In " + discrepancy.place();
    String expected;
    String actual;
    if (discrepancy instanceof Discrepancy.AtStep at) {
      StepTrace step = at.expected().sql().isEmpty() ? at.actual() : at.expected();
      place += ", " + step.session() + ": " + Text.abridged(step.sql(), LONGEST_SQL);
      expected = step(at.expected(), at.actual());
      actual = step(at.actual(), at.expected());
    } else if (discrepancy instanceof Discrepancy.AtEnd end) {
      expected = ending(end.expected());
      actual = ending(end.actual());
    } else if (discrepancy instanceof Discrepancy.InSetup setup) {
      expected = setup(setup.expected());
      actual = setup(setup.actual());
    } else {
      expected = "comes to an end";
      actual = crash(((Discrepancy.Crash) discrepancy).cause());
    }
    return List.of(place, expectedSide + ": " + expected, actualSide + ": " + actual);
  }

  static String setup(Trace trace) {
    return trace instanceof Trace.SetupRefused refused
        ? result(refused.result()) + ", at " + Text.abridged(refused.sql(), LONGEST_SQL)
        : "accepts it";
  }

  private static String ending(Optional<Result> result) {
    return result.map(DiscrepancyWording::result).orElse("does not exist");
  }

  private static String step(StepTrace step, StepTrace other) {
    List<String> parts = new ArrayList<>();
    if (step.waited()) {
      parts.add("waits for " + Text.list(step.blockedBy()));
    } else if (other.waited()) {
      parts.add("does not wait");
    }
    if (step.outcome() instanceof Outcome.Finished finished) {
      if (finished.finishedAfter() != step.step()) {
        parts.add("ends after step " + finished.finishedAfter());
      }
      parts.add(result(finished.result()));
      if (other.outcome() instanceof Outcome.Finished theirs
          && theirs.transaction() != finished.transaction()) {
        parts.add("transaction " + finished.transaction().name().toLowerCase(Locale.ROOT));
      }
    } else {
      parts.add(step.outcome() instanceof Outcome.Skipped ? "skipped" : "unfinished");
    }
    for (Notice notice : step.notices()) {
      parts.add(notice.severity() + " " + notice.message());
    }
    return String.join("; ", parts);
  }

  private static String result(Result result) {
    if (result instanceof Result.Rows rows) {
      String names = rows.columns().stream().map(Column::name).collect(Collectors.joining(", "));
      String shown =
          rows.rows().stream()
              .limit(MOST_ROWS)
              .map(DiscrepancyWording::row)
              .collect(Collectors.joining());
      String more = rows.rows().size() > MOST_ROWS ? " …" : "";
      return Text.count(rows.rows().size(), "row") + " of [" + names + "]" + shown + more;
    }
    if (result instanceof Result.Count count) {
      return "count " + count.count();
    }
    if (result instanceof Result.Failure failure) {
      return "error " + failure.sqlState() + " " + failure.message();
    }
    return result instanceof Result.Unsupported lacking ? "lacks " + lacking.construct() : "ok";
  }

  private static String row(List<@Nullable String> values) {
    return values.stream()
        .map(value -> value == null ? "NULL" : value)
        .collect(Collectors.joining(", ", " (", ")"));
  }

  private static String crash(RuntimeException cause) {
    return Arrays.stream(cause.getStackTrace())
        .limit(MOST_FRAMES)
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .collect(Collectors.joining(" < ", "internal error " + cause + " (", ")"));
  }
}
