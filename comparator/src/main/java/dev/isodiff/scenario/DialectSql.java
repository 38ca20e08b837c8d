package dev.isodiff.scenario;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** One statement in each dialect that has it. */
public record DialectSql(Map<Dialect, Statement> byDialect) {
  public DialectSql {
    if (byDialect.isEmpty()) {
      throw new IllegalArgumentException("a statement needs at least one dialect");
    }
    byDialect = Collections.unmodifiableMap(new EnumMap<>(byDialect));
  }

  public static DialectSql everywhere(Statement statement) {
    return new DialectSql(Map.of(Dialect.POSTGRES, statement, Dialect.MYSQL, statement));
  }

  /** Empty where that dialect skips the statement. */
  public Optional<Statement> in(Dialect dialect) {
    return Optional.ofNullable(byDialect.get(dialect));
  }

  /** Whether some dialect has no line, and so skips the statement. */
  public boolean lacksADialect() {
    return byDialect.size() < Dialect.values().length;
  }
}
