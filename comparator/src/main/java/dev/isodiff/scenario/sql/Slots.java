package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The steps, or the set-up, so far. Adjacent lines for different engines share their places. */
final class Slots {
  /** One step or set-up statement, which may yet get another engine's line and more notes. */
  record Slot(int number, String owner, Map<Flavor, Statement> byFlavor, List<String> notes) {
    DialectSql sql() {
      return new DialectSql(byFlavor);
    }
  }

  private final List<Slot> slots = new ArrayList<>();

  /** The engines that the adjacent lines since {@link #lineStart} have named. */
  private final Set<Flavor> named = new HashSet<>();

  private int lineStart;
  private int current = -1;

  /**
   * Adds a statement.
   *
   * @param adjacent whether no blank line stands between it and the statement before
   */
  void add(String owner, Piece.Sql sql, boolean adjacent) {
    Optional<Flavor> flavor = sql.label().flatMap(Label::flavor);
    if (sql.continuesLine()) {
      current++;
    } else if (adjacent && flavor.isPresent() && lineLacks(owner, flavor.get())) {
      current = lineStart;
      if (flavor.get().parent().isPresent()) {
        // It replaces the whole of its parent's line, which may have more statements.
        slots.subList(lineStart, slots.size()).forEach(it -> it.byFlavor().remove(flavor.get()));
      }
    } else {
      lineStart = slots.size();
      current = lineStart;
      named.clear();
    }
    if (current == slots.size()) {
      slots.add(new Slot(current + 1, owner, new LinkedHashMap<>(), new ArrayList<>()));
    }
    for (Flavor taker : takers(flavor, sql.statement().sql())) {
      current().byFlavor().put(taker, sql.statement());
    }
    named.addAll(flavor.map(List::of).orElse(Flavor.all()));
  }

  /** Adds a statement that pairs up with no other line. */
  void addAlone(String owner, DialectSql sql) {
    lineStart = slots.size();
    current = lineStart;
    slots.add(new Slot(current + 1, owner, new LinkedHashMap<>(sql.byFlavor()), new ArrayList<>()));
    named.addAll(Flavor.all());
  }

  /** The engines that get a statement with that label. */
  private List<Flavor> takers(Optional<Flavor> flavor, String sql) {
    if (sql.isEmpty()) {
      return List.of();
    }
    if (flavor.isEmpty()) {
      return ExecutableComments.readersOf(sql);
    }
    return Flavor.all().stream()
        .filter(
            it -> it.equals(flavor.get()) || (it.inheritsFrom(flavor.get()) && !named.contains(it)))
        .toList();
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

  private boolean lineLacks(String owner, Flavor flavor) {
    return !slots.isEmpty()
        && slots.get(lineStart).owner().equals(owner)
        && !named.contains(flavor);
  }
}
