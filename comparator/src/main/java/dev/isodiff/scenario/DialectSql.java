package dev.isodiff.scenario;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * One statement, as each engine gets it.
 *
 * @param byFlavor has no entry for an engine that skips it. Where MariaDB follows the {@code
 *     [mysql]} line, that line is its entry.
 */
public record DialectSql(Map<Flavor, Statement> byFlavor) {
  public DialectSql {
    if (byFlavor.isEmpty()) {
      throw new IllegalArgumentException("a statement needs at least one engine");
    }
    byFlavor = Collections.unmodifiableMap(new EnumMap<>(byFlavor));
  }

  public static DialectSql everywhere(Statement statement) {
    return new DialectSql(
        Map.of(Flavor.POSTGRES, statement, Flavor.MYSQL, statement, Flavor.MARIADB, statement));
  }

  /** Empty where that engine skips the statement. */
  public Optional<Statement> in(Flavor flavor) {
    return Optional.ofNullable(byFlavor.get(flavor));
  }

  /** The lines that a script has to give: MariaDB's only where it is not MySQL's. */
  public Map<Flavor, Statement> lines() {
    Map<Flavor, Statement> lines = new EnumMap<>(byFlavor);
    if (isSameOn(Flavor.MYSQL, Flavor.MARIADB)) {
      lines.remove(Flavor.MARIADB);
    }
    return lines;
  }

  /** Whether one line without brackets would say it all. */
  public boolean isSameEverywhere() {
    return isSameOn(Flavor.POSTGRES, Flavor.MYSQL) && isSameOn(Flavor.MYSQL, Flavor.MARIADB);
  }

  /** Whether some engine has no line, and so skips the statement. */
  public boolean lacksADialect() {
    return byFlavor.size() < Flavor.values().length;
  }

  private boolean isSameOn(Flavor one, Flavor other) {
    return in(one).map(DialectSql::unplaced).equals(in(other).map(DialectSql::unplaced));
  }

  private static Statement unplaced(Statement statement) {
    return new Statement(statement.sql(), 0, statement.storesRow(), statement.variablePrefix());
  }
}
