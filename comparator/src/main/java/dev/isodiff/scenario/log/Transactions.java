package dev.isodiff.scenario.log;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Effect;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.TransactionControl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Sorts a log's transactions into kinds. Two are of a kind if they differ only in their values. */
public final class Transactions {
  /**
   * A kind of transaction.
   *
   * @param line where the first of its kind starts
   * @param statements that first one's, with the settings that it ran under
   */
  public record Kind(int number, int count, int line, List<String> statements) {}

  private static final class Group {
    final List<LoggedStatement> example;
    int count;

    Group(List<LoggedStatement> example) {
      this.example = example;
    }
  }

  /** What keeping a statement costs besides its text, counted in characters. */
  private static final int OVERHEAD = 200;

  private final String file;
  private final Dialect dialect;
  private final Map<String, Group> groups = new LinkedHashMap<>();
  private final Map<String, List<LoggedStatement>> open = new LinkedHashMap<>();
  private final Map<String, LoggedStatement> levels = new HashMap<>();
  private long held;

  Transactions(String file, Dialect dialect) {
    this.file = file;
    this.dialect = dialect;
  }

  void add(LoggedStatement statement) {
    String connection = statement.connection();
    Effect effect = statement.effect();
    if (effect.begins()
        && open.containsKey(connection)
        && TransactionControl.of(statement.sql(), dialect).commitsFirst()) {
      endImplicitly(statement);
    }
    if (!open.containsKey(connection) && !statement.inTransaction()) {
      if (effect == Effect.ISOLATION) {
        hold(levels.containsKey(connection) ? 0 : cost(statement), statement);
        levels.put(connection, statement);
      }
      if (effect.isLocal() || effect == Effect.END) {
        return;
      }
    } else if (!statement.inTransaction() && effect != Effect.END) {
      endImplicitly(statement);
      add(statement);
      return;
    }
    List<LoggedStatement> transaction =
        open.computeIfAbsent(connection, unused -> opening(statement));
    transaction.add(statement);
    hold(cost(statement), statement);
    if (!statement.inTransaction()) {
      close(connection);
    }
  }

  private List<LoggedStatement> opening(LoggedStatement first) {
    List<LoggedStatement> opening = new ArrayList<>();
    LoggedStatement level = levels.get(first.connection());
    if (level != null) {
      opening.add(level);
      if (level.sql().matches("(?is)set transaction .*")) {
        levels.remove(first.connection());
      }
    }
    // With autocommit off, a transaction begins unannounced.
    if (first.inTransaction() && !first.effect().begins()) {
      opening.add(
          new LoggedStatement(first.connection(), "BEGIN", Effect.BEGIN, true, first.origin()));
    }
    opening.forEach(each -> hold(cost(each), first));
    return opening;
  }

  private void endImplicitly(LoggedStatement cause) {
    add(new LoggedStatement(cause.connection(), "COMMIT", Effect.END, false, cause.origin()));
  }

  private void close(String connection) {
    List<LoggedStatement> transaction = List.copyOf(open.getOrDefault(connection, List.of()));
    open.remove(connection);
    boolean isKept = false;
    if (transaction.stream().anyMatch(it -> !it.effect().isLocal() && it.effect() != Effect.END)) {
      Group group = groups.computeIfAbsent(shape(transaction), unused -> new Group(transaction));
      isKept = group.count++ == 0;
    }
    if (!isKept) {
      held -= transaction.stream().mapToLong(Transactions::cost).sum();
    }
  }

  /** Values become {@code ?}, and a list of them counts as one, whatever its length. */
  private String shape(List<LoggedStatement> transaction) {
    StringBuilder shape = new StringBuilder();
    for (LoggedStatement statement : transaction) {
      for (SqlToken token : SqlScanner.code(statement.sql(), dialect)) {
        boolean isValue =
            token.kind() == SqlToken.Kind.STRING
                || token.kind() == SqlToken.Kind.NUMBER
                || token.is("null");
        if (isValue) {
          // A sign is a part of its number, unless something is subtracted.
          for (String before : List.of("( ", ", ", "= ", "+ ")) {
            shorten(shape, before + "- ", before);
          }
        }
        shape.append(isValue ? "?" : token.text().toLowerCase(Locale.ROOT)).append(' ');
        shorten(shape, "? , ? ", "? ");
        shorten(shape, "( ? ) , ( ? ) ", "( ? ) ");
      }
      shape.append(';');
    }
    return shape.toString();
  }

  private static void shorten(StringBuilder text, String ending, String shorter) {
    int start = text.length() - ending.length();
    if (start >= 0 && text.indexOf(ending, start) == start) {
      text.setLength(start + shorter.length());
    }
  }

  private static long cost(LoggedStatement statement) {
    return (long) statement.sql().length() + OVERHEAD;
  }

  private void hold(long characters, LoggedStatement at) {
    held += characters;
    if (held > ScriptLimits.LOG_KEPT_CHARACTERS) {
      throw new ScriptException(
          file,
          at.origin().line(),
          "the distinct transactions are over the limit of %d characters; cut the log, or give --connections"
              .formatted(ScriptLimits.LOG_KEPT_CHARACTERS));
    }
  }

  /** A transaction that is still open where the log ends is a kind too, so that none is lost. */
  private List<Group> finished() {
    List.copyOf(open.keySet()).forEach(this::close);
    return List.copyOf(groups.values());
  }

  List<Kind> kinds() {
    List<Kind> kinds = new ArrayList<>();
    for (Group group : finished()) {
      List<String> statements = group.example.stream().map(LoggedStatement::sql).toList();
      kinds.add(new Kind(kinds.size() + 1, group.count, firstLine(group), statements));
    }
    return kinds;
  }

  private static int firstLine(Group group) {
    return group.example.stream()
        .filter(it -> !it.effect().isSetting())
        .findFirst()
        .orElseThrow()
        .origin()
        .line();
  }

  Scenario scenario(List<Integer> numbers, Draft draft) {
    List<Group> all = finished();
    int steps = 0;
    for (int index = 0; index < numbers.size(); index++) {
      int number = numbers.get(index);
      if (number < 1 || number > all.size()) {
        throw new ScriptException(
            file,
            "there is no transaction %d; --list shows the %d that there are"
                .formatted(number, all.size()));
      }
      Group group = all.get(number - 1);
      steps += group.example.size();
      if (index == ScriptLimits.SESSIONS || steps > ScriptLimits.STEPS) {
        throw new ScriptException(
            file,
            "a scenario may have %d sessions and %d steps; pick fewer"
                .formatted(ScriptLimits.SESSIONS, ScriptLimits.STEPS));
      }
      String session = String.valueOf((char) ('A' + index));
      draft.tell(
          "%s is transaction %d, from line %d.".formatted(session, number, firstLine(group)));
      group.example.forEach(statement -> draft.addStep(session, statement));
    }
    return draft.scenario();
  }
}
