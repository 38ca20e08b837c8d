package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Statement;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The steps, or the set-up, so far. Adjacent lines in different dialects share their places. */
final class Slots {
  /** One step or set-up statement, which may yet get another dialect and more notes. */
  record Slot(int number, String owner, Map<Dialect, Statement> byDialect, List<String> notes) {
    DialectSql sql() {
      return new DialectSql(byDialect);
    }
  }

  private final List<Slot> slots = new ArrayList<>();
  private int lineStart;
  private int current = -1;

  /**
   * Adds a statement.
   *
   * @param adjacent whether no blank line stands between it and the statement before
   */
  void add(String owner, Piece.Sql sql, boolean adjacent) {
    Optional<Dialect> dialect = sql.label().flatMap(Label::dialect);
    if (sql.continuesLine()) {
      current++;
    } else if (adjacent && dialect.isPresent() && lineLacks(owner, dialect.get())) {
      current = lineStart;
    } else {
      lineStart = slots.size();
      current = lineStart;
    }
    if (current == slots.size()) {
      slots.add(new Slot(current + 1, owner, new EnumMap<>(Dialect.class), new ArrayList<>()));
    }
    for (Dialect each : dialect.map(List::of).orElse(List.of(Dialect.values()))) {
      current().byDialect().put(each, sql.statement());
    }
  }

  /** Where the latest statement went. */
  Slot current() {
    return slots.get(current);
  }

  List<Slot> all() {
    return slots;
  }

  boolean isEmpty() {
    return slots.isEmpty();
  }

  private boolean lineLacks(String owner, Dialect dialect) {
    return !slots.isEmpty()
        && slots.get(lineStart).owner().equals(owner)
        && !slots.get(lineStart).byDialect().containsKey(dialect);
  }
}
