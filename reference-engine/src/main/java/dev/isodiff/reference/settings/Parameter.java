package dev.isodiff.reference.settings;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The parameters that the engine knows. Any other is unsupported, unless its name has a dot. */
public enum Parameter {
  DEFAULT_TRANSACTION_ISOLATION(ValueSyntax.ISOLATION, "read committed"),
  DEFAULT_TRANSACTION_READ_ONLY(ValueSyntax.BOOLEAN, "off"),
  DEFAULT_TRANSACTION_DEFERRABLE(ValueSyntax.BOOLEAN, "off"),
  LOCK_TIMEOUT(ValueSyntax.DURATION, "0"),
  STATEMENT_TIMEOUT(ValueSyntax.DURATION, "0"),
  DEADLOCK_TIMEOUT(ValueSyntax.POSITIVE_DURATION, "1s"),
  TIMEZONE(ValueSyntax.ZONE, "UTC"),
  CLIENT_MIN_MESSAGES(ValueSyntax.SEVERITY, "notice"),

  CHECK_FUNCTION_BODIES(ValueSyntax.BOOLEAN, "on"),
  ENABLE_SEQSCAN(ValueSyntax.BOOLEAN, "on"),
  ENABLE_INDEXSCAN(ValueSyntax.BOOLEAN, "on"),
  ENABLE_INDEXONLYSCAN(ValueSyntax.BOOLEAN, "on"),
  ENABLE_BITMAPSCAN(ValueSyntax.BOOLEAN, "on"),
  ENABLE_NESTLOOP(ValueSyntax.BOOLEAN, "on"),
  ENABLE_HASHJOIN(ValueSyntax.BOOLEAN, "on"),
  ENABLE_MERGEJOIN(ValueSyntax.BOOLEAN, "on"),
  ENABLE_SORT(ValueSyntax.BOOLEAN, "on"),
  SEQ_PAGE_COST(ValueSyntax.NUMBER, "1"),
  RANDOM_PAGE_COST(ValueSyntax.NUMBER, "4"),
  CPU_TUPLE_COST(ValueSyntax.NUMBER, "0.01"),
  CPU_INDEX_TUPLE_COST(ValueSyntax.NUMBER, "0.005"),
  CPU_OPERATOR_COST(ValueSyntax.NUMBER, "0.0025"),

  // These are remembered and shown; they change no result.
  APPLICATION_NAME(ValueSyntax.TEXT, ""),
  SYNCHRONOUS_COMMIT(ValueSyntax.BOOLEAN, "on"),
  JIT(ValueSyntax.BOOLEAN, "on"),
  DEBUG_PARALLEL_QUERY(ValueSyntax.BOOLEAN, "off"),
  MAX_PARALLEL_WORKERS_PER_GATHER(ValueSyntax.NUMBER, "2"),
  PARALLEL_SETUP_COST(ValueSyntax.NUMBER, "1000"),
  PARALLEL_TUPLE_COST(ValueSyntax.NUMBER, "0.1"),
  PARALLEL_LEADER_PARTICIPATION(ValueSyntax.BOOLEAN, "on"),
  MIN_PARALLEL_TABLE_SCAN_SIZE(ValueSyntax.TEXT, "8MB"),
  MIN_PARALLEL_INDEX_SCAN_SIZE(ValueSyntax.TEXT, "512kB"),

  // These can be shown, and set only to what they are.
  IDLE_IN_TRANSACTION_SESSION_TIMEOUT(ValueSyntax.FIXED, "0"),
  TRANSACTION_TIMEOUT(ValueSyntax.FIXED, "0"),
  DATESTYLE(ValueSyntax.FIXED, "ISO, MDY"),
  CLIENT_ENCODING(ValueSyntax.FIXED, "UTF8"),
  STANDARD_CONFORMING_STRINGS(ValueSyntax.FIXED, "on");

  private final ValueSyntax syntax;
  private final String initial;
  private final String id = name().toLowerCase(Locale.ROOT);

  Parameter(ValueSyntax syntax, String initial) {
    this.syntax = syntax;
    this.initial = initial;
  }

  static @Nullable Parameter named(String id) {
    for (Parameter parameter : values()) {
      if (parameter.id.equals(id)) {
        return parameter;
      }
    }
    return null;
  }

  public String id() {
    return id;
  }

  String initial() {
    return initial;
  }

  /** The value as SHOW will print it. */
  String normalize(String value) {
    if (syntax == ValueSyntax.FIXED && initial.equalsIgnoreCase(value)) {
      return initial;
    }
    return syntax.normalize(id, value);
  }
}
