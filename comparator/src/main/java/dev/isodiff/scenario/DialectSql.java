package dev.isodiff.scenario;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One statement, as each engine gets it.
 *
 * @param byFlavor has no entry for an engine that skips it. Where a flavor follows its parent's
 *     line, that line is its entry.
 */
public record DialectSql(Map<Flavor, Statement> byFlavor) {
  public DialectSql {
    if (byFlavor.isEmpty()) {
      throw new IllegalArgumentException("a statement needs at least one engine");
    }
    Map<Flavor, Statement> ordered = new TreeMap<>(Comparator.comparingInt(Flavor.all()::indexOf));
    ordered.putAll(byFlavor);
    byFlavor = Collections.unmodifiableMap(new LinkedHashMap<>(ordered));
  }

  /** A line without brackets, which every registered family gets. */
  public static DialectSql everywhere(Statement statement) {
    return new DialectSql(
        Flavor.all().stream().collect(Collectors.toMap(flavor -> flavor, flavor -> statement)));
  }

  /** Empty where that engine skips the statement. */
  public Optional<Statement> in(Flavor flavor) {
    return Optional.ofNullable(byFlavor.get(flavor));
  }

  /** The lines that a script has to give: a flavor's own only where it is not its parent's. */
  public Map<Flavor, Statement> lines() {
    Map<Flavor, Statement> lines = new LinkedHashMap<>(byFlavor);
    lines
        .keySet()
        .removeIf(flavor -> flavor.parent().filter(parent -> isSameOn(flavor, parent)).isPresent());
    return lines;
  }

  /** Whether one line without brackets would say it all. */
  public boolean isSameEverywhere() {
    return Flavor.all().stream().allMatch(flavor -> isSameOn(flavor, Flavor.base()));
  }

  /**
   * Whether it was written once, without brackets. Lines that only have the same text differ in
   * their places. An executable comment goes to some engines alone, although it names none.
   */
  public boolean hasNoDialect() {
    Statement first = byFlavor.values().iterator().next();
    return byFlavor.values().stream().allMatch(first::equals)
        && (!lacksADialect() || SqlScanner.startsExecutableComment(first.sql(), 0));
  }

  /** Whether some engine has no line, and so skips the statement. */
  public boolean lacksADialect() {
    return byFlavor.size() < Flavor.all().size();
  }

  private boolean isSameOn(Flavor one, Flavor other) {
    return in(one).map(DialectSql::unplaced).equals(in(other).map(DialectSql::unplaced));
  }

  private static Statement unplaced(Statement statement) {
    return new Statement(statement.sql(), 0, statement.storesRow(), statement.variablePrefix());
  }
}
