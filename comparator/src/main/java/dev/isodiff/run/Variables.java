package dev.isodiff.run;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.set.SetCommand;
import dev.isodiff.scenario.set.SetException;
import dev.isodiff.scenario.set.SetExpression;
import dev.isodiff.scenario.set.SetValue;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What {@code \gset} and {@code \set} have stored in each session of a run. */
final class Variables {
  private final Dialect dialect;

  /** Each variable's values by the place of the step that set them, for a retry to look back. */
  private final Map<String, NavigableMap<Integer, VariableValue>> values = new HashMap<>();

  private boolean inUse;

  Variables(Dialect dialect) {
    this.dialect = dialect;
  }

  Dialect dialect() {
    return dialect;
  }

  /**
   * Notes that the run has come to a {@code \gset} or {@code \set}. Before that, a colon is plain
   * SQL.
   */
  void startUsing() {
    inUse = true;
  }

  /** Stores a result's one row. As in psql, a failure changes nothing. Returns what is amiss. */
  Optional<String> store(StepState step, String prefix, Result result) {
    if (result instanceof Result.Failure || result instanceof Result.Unsupported) {
      return Optional.empty();
    }
    int count = result instanceof Result.Rows rows ? rows.rows().size() : 0;
    if (count != 1) {
      return Optional.of("\\gset needs one row and got " + count + ", so it set nothing.");
    }
    VariableValue.ofRow((Result.Rows) result, prefix, (name, value) -> put(step, name, value));
    return Optional.empty();
  }

  /**
   * Carries out a {@code \set}, and says whether it could. If not, the step is skipped.
   *
   * @param draws what makes its value the same in every run
   */
  boolean set(StepState step, FixedDraws.Seed draws) {
    startUsing();
    SetCommand command = SetCommand.parse(step.sql);
    for (SqlToken variable : command.variables()) {
      if (valueOf(step, variable) == null) {
        step.skip(neverSet(variable.name()));
        return false;
      }
    }
    try {
      SetValue value =
          command
              .expression()
              .evaluate(
                  new SetExpression.Scope(
                      variable -> requireNonNull(valueOf(step, variable)).inExpression(),
                      draws.clientId(),
                      draws.random()));
      put(step, command.name(), VariableValue.of(value));
      step.sql = command.filledIn(value);
      step.note(":" + command.name() + " is " + value.text() + ".");
      return true;
    } catch (SetException e) {
      step.skip("its expression has no value: " + e.problem());
      return false;
    }
  }

  static String neverSet(String name) {
    return "the variable :" + name + " was never set";
  }

  private void put(StepState step, String name, VariableValue value) {
    values
        .computeIfAbsent(key(step.session, name), unused -> new TreeMap<>())
        .put(step.place(), value);
  }

  /** Drops what a step stored, so that its retry cannot use what the failed attempt read. */
  void forget(StepState step) {
    values.values().forEach(byPlace -> byPlace.remove(step.place()));
  }

  /** The first variable in the SQL that has no value. */
  Optional<String> firstMissing(StepState step) {
    for (SqlToken token : tokens(step.sql)) {
      if (token.kind() == SqlToken.Kind.VARIABLE && valueOf(step, token) == null) {
        return Optional.of(token.name());
      }
    }
    return Optional.empty();
  }

  String fillIn(StepState step) {
    List<SqlToken> tokens = tokens(step.sql);
    if (tokens.isEmpty()) {
      return step.sql;
    }
    StringBuilder filled = new StringBuilder();
    for (SqlToken token : tokens) {
      VariableValue value = token.kind() == SqlToken.Kind.VARIABLE ? valueOf(step, token) : null;
      filled.append(value == null ? token.text() : value.literal(token, dialect));
    }
    return filled.toString();
  }

  /** A session's own variable as its earlier steps left it, and another's as it is now. */
  private @Nullable VariableValue valueOf(StepState step, SqlToken variable) {
    String owner = variable.owner().orElse(step.session);
    NavigableMap<Integer, VariableValue> byPlace = values.get(key(owner, variable.name()));
    int before = owner.equalsIgnoreCase(step.session) ? step.place() : Integer.MAX_VALUE;
    Map.Entry<Integer, VariableValue> latest = byPlace == null ? null : byPlace.lowerEntry(before);
    return latest == null ? null : latest.getValue();
  }

  private List<SqlToken> tokens(String sql) {
    return inUse && sql.indexOf(':') >= 0 ? SqlScanner.scan(sql, dialect) : List.of();
  }

  /** Some servers fold a column's name to lower case, and others do not. */
  private static String key(String session, String name) {
    return (session + "." + name).toLowerCase(Locale.ROOT);
  }
}
