package dev.isodiff.report;

import static java.util.stream.Collectors.joining;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Statement;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Results and steps in a few words, the same in every format. */
public final class Wording {
  private static final int LONGEST_INLINE_ROWS = 60;
  private static final int LONGEST_MESSAGE = 100;
  private static final int LONGEST_REMARK = 400;
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  private static final Set<ErrorKind> SELF_EXPLAINING =
      EnumSet.of(
          ErrorKind.SERIALIZATION_FAILURE,
          ErrorKind.DEADLOCK,
          ErrorKind.LOCK_NOT_AVAILABLE,
          ErrorKind.TRANSACTION_ABORTED,
          ErrorKind.UNIQUE_VIOLATION,
          ErrorKind.FOREIGN_KEY_VIOLATION);

  /**
   * SQL as the script gives it.
   *
   * @param dialect empty where the text serves every engine
   */
  public record SqlLine(Optional<String> dialect, String sql) {}

  private Wording() {}

  /** Each text once, with the engines that get it. */
  public static List<SqlLine> sql(DialectSql sql) {
    Map<String, String> enginesByText = new LinkedHashMap<>();
    sql.lines()
        .forEach(
            (flavor, it) -> enginesByText.merge(written(it), flavor.id(), (a, b) -> a + ", " + b));
    return enginesByText.entrySet().stream()
        .map(
            line ->
                new SqlLine(
                    sql.isSameEverywhere() ? Optional.empty() : Optional.of(line.getValue()),
                    line.getKey()))
        .toList();
  }

  /** {@code default level}, {@code repeatable read}. */
  public static String level(Level level) {
    return level == Level.DEFAULT ? "default level" : level.words();
  }

  /** {@code at repeatable read}. */
  public static String atLevel(Level level) {
    return level == Level.DEFAULT ? "at the default level" : "at " + level.words();
  }

  /** What became of a scenario's invariant. */
  public static String invariant(EngineRun run) {
    Optional<Trace.Ran> trace = run.ran();
    return trace
        .flatMap(Trace.Ran::invariantHolds)
        .map(holds -> holds ? "holds" : "broken")
        .or(() -> trace.flatMap(Trace.Ran::invariant).map(it -> "undecided: " + resultInFull(it)))
        .orElse("unknown");
  }

  /** A result on one line. Rows are spelled out if they are short, and counted otherwise. */
  public static String result(Result result) {
    if (result instanceof Result.Rows rows) {
      return rowsInline(rows).orElseGet(() -> Text.count(rows.rows().size(), "row"));
    }
    if (result instanceof Result.Count count) {
      return Text.count(count.count(), "row") + " affected";
    }
    if (result instanceof Result.Failure failure) {
      return error(failure.kind()) + " (" + code(failure) + ")";
    }
    return result instanceof Result.Unsupported unsupported
        ? "not supported: " + unsupported.construct()
        : "ok";
  }

  /** A result with the server's message, if it is an error. */
  public static String resultInFull(Result result) {
    return result instanceof Result.Failure failure
        ? failure.message() + " (" + code(failure) + ")"
        : result(result);
  }

  /** The server's DETAIL and HINT, each on a line of its own as psql prints them. */
  public static List<String> remarks(Result.Failure failure) {
    return Stream.concat(
            failure.detail().map(text -> "DETAIL: " + text).stream(),
            failure.hint().map(text -> "HINT: " + text).stream())
        .map(remark -> Text.abridged(remark, LONGEST_REMARK))
        .toList();
  }

  /** What a step did, its wait included, on one line. */
  public static String step(StepTrace step) {
    String end = step.result().map(Wording::result).orElseGet(() -> noResult(step.outcome()));
    return delay(step).map(delay -> delay + ", then " + end).orElse(end);
  }

  /** Why a step has no result. */
  public static String noResult(Outcome outcome) {
    return outcome instanceof Outcome.Skipped ? "skipped" : "never finishes";
  }

  /** What to tell the author of a script whose set-up that engine refused. */
  public static String setupFailure(String engine, Trace.SetupRefused refused) {
    String place = refused.included().map(it -> " at " + it).orElse("");
    return "the set-up failed on " + engine + place + ": " + resultInFull(refused.result());
  }

  /** {@code line 3}, or {@code shop.sql:120} for a statement of an included file. */
  public static String placeOf(Trace.SetupRefused refused) {
    return refused.included().orElse("line " + refused.line());
  }

  /** {@code waits for A until step 6} or {@code queued until step 6}; empty if it ran at once. */
  public static Optional<String> delay(StepTrace step) {
    String until =
        step.outcome() instanceof Outcome.Finished finished
                && finished.finishedAfter() > step.step()
            ? " until step " + finished.finishedAfter()
            : "";
    if (step.waited()) {
      return Optional.of("waits for " + Text.list(step.blockedBy()) + until);
    }
    return step.queued() ? Optional.of("queued" + until) : Optional.empty();
  }

  /** A notice, with the server's severity unless it is a note of isodiff's own. */
  public static String notice(Notice notice) {
    return notice.severity().equals(Notice.NOTE)
        ? notice.message()
        : notice.severity() + ": " + notice.message();
  }

  /** The kind of an error, such as {@code serialization failure}. */
  public static String error(ErrorKind kind) {
    return kind == ErrorKind.OTHER ? "other error" : kind.id().replace('-', ' ');
  }

  /** The kind, or the server's code for an error that has no kind of its own. */
  public static String error(Result.Failure failure) {
    return failure.kind() == ErrorKind.OTHER ? "error " + code(failure) : error(failure.kind());
  }

  /** An error inside a sentence: its kind where that says it all, or else the server's message. */
  static String quoted(Result.Failure failure) {
    return speaksForItself(failure)
        ? "“" + error(failure) + "”"
        : "“" + Text.abridged(failure.message(), LONGEST_MESSAGE) + "” (" + code(failure) + ")";
  }

  /** Whether the kind says it all, as a deadlock's does, or the server's message is needed too. */
  static boolean speaksForItself(Result.Failure failure) {
    return SELF_EXPLAINING.contains(failure.kind());
  }

  /** What an application would test for: MySQL's error number, or else the SQLSTATE. */
  public static String code(Result.Failure failure) {
    return failure.code().isPresent()
        ? Integer.toString(failure.code().getAsInt())
        : failure.sqlState();
  }

  /** {@code 70}, {@code (1, 70), (2, 30)} or {@code no rows}; empty if that would be long. */
  static Optional<String> rowsInline(Result.Rows rows) {
    if (rows.rows().isEmpty()) {
      return Optional.of("no rows");
    }
    if (rows.rows().size() > LONGEST_INLINE_ROWS) {
      return Optional.empty();
    }
    boolean oneValue = rows.rows().size() == 1 && rows.columns().size() == 1;
    String text =
        oneValue
            ? literal(rows.rows().get(0).get(0))
            : rows.rows().stream()
                .map(row -> row.stream().map(Wording::literal).collect(joining(", ", "(", ")")))
                .collect(joining(", "));
    return text.length() <= LONGEST_INLINE_ROWS ? Optional.of(text) : Optional.empty();
  }

  /** {@code 70} or {@code (1, NULL)}. */
  public static String row(List<@Nullable String> row) {
    String values =
        row.stream()
            .map(value -> Objects.requireNonNullElse(value, "NULL"))
            .map(value -> value.isEmpty() ? "''" : value)
            .collect(joining(", "));
    return row.size() == 1 ? values : "(" + values + ")";
  }

  private static String literal(@Nullable String value) {
    if (value == null) {
      return "NULL";
    }
    return NUMBER.matcher(value).matches() ? value : "'" + value + "'";
  }

  private static String written(Statement statement) {
    return statement.storesRow()
        ? (statement.sql() + " \\gset " + statement.variablePrefix()).strip()
        : statement.sql();
  }
}
