package dev.isodiff.application;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.lock.LockWait;
import dev.isodiff.scenario.Level;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One call on its way to the server and back. Two threads use it, but never at the same time. */
final class StepRequest {
  private static final int ROWS_SHOWN = 3;
  private static final int LONGEST_VALUE_SHOWN = 60;

  final DriverConnection connection;
  final JdbcCall call;
  final @Nullable Statement statement;
  final Set<String> waitedFor = new LinkedHashSet<>();

  /** Null unless it is a step of a run. */
  @Nullable SessionThread sender;

  int number;
  String lane = "";
  int finishedAfter;
  boolean begins;
  Optional<Level> level = Optional.empty();
  Optional<Result.Failure> failure = Optional.empty();
  Optional<LockWait> lock = Optional.empty();
  TransactionState transaction = TransactionState.IDLE;

  /** Whether the application can still learn something from it. */
  boolean hasUnreadRows;

  private final List<Map<String, String>> rowsShown = new ArrayList<>();
  private int rowsRead;
  private boolean sawEnd;
  private String count = "";

  StepRequest(DriverConnection connection, JdbcCall call, @Nullable Statement statement) {
    this.connection = connection;
    this.call = call;
    this.statement = statement;
  }

  void learn(@Nullable Object value) {
    if (sender != null) {
      sender.learn(value);
    }
  }

  void count(@Nullable Object counts) {
    count = "count " + ValueText.of(counts);
    learn(count);
  }

  void nextRow(boolean found) {
    learn(found);
    sawEnd |= !found;
    if (found && ++rowsRead <= ROWS_SHOWN) {
      rowsShown.add(new LinkedHashMap<>());
    }
  }

  void read(String column, @Nullable Object value) {
    learn(value);
    if (rowsRead > 0 && rowsRead <= ROWS_SHOWN) {
      String text = Literals.text(value);
      rowsShown
          .get(rowsRead - 1)
          .put(
              column,
              text.length() > LONGEST_VALUE_SHOWN
                  ? text.substring(0, LONGEST_VALUE_SHOWN) + "…"
                  : text);
    }
  }

  private String result() {
    if (finishedAfter == 0 || failure.isPresent()) {
      return "";
    }
    List<String> parts = new ArrayList<>(count.isEmpty() ? List.of() : List.of(count));
    for (Map<String, String> row : rowsShown) {
      parts.add(
          row.isEmpty()
              ? "a row"
              : row.entrySet().stream()
                  .map(it -> it.getKey() + "=" + it.getValue())
                  .collect(joining(", ")));
    }
    if (rowsRead > ROWS_SHOWN) {
      parts.add((rowsRead - ROWS_SHOWN) + " more");
    }
    return parts.isEmpty() ? sawEnd ? "no rows" : "ok" : String.join("; ", parts);
  }

  CallTrace trace() {
    return new CallTrace(
        number,
        sender == null ? "" : sender.session,
        lane,
        call,
        begins,
        level,
        result(),
        failure,
        List.copyOf(waitedFor),
        lock,
        finishedAfter);
  }
}
