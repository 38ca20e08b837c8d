package dev.isodiff.translation.schema;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A type that every family has, or can stand in for.
 *
 * @param length the characters of a text, the digits of a decimal, or the decimals of a time's
 *     seconds; 0 for a text or decimal without a limit
 * @param labels an enum's values, in order
 * @param ignoresCase whether its own engine takes {@code a} and {@code A} for the same
 */
public record ColumnType(
    Kind kind, int length, int scale, List<String> labels, boolean ignoresCase) {
  /** The group of types. Each comment says how a row spells a value, where that is not plain. */
  public enum Kind {
    /** 1 or 0. */
    BOOLEAN,
    SMALLINT,
    INTEGER,
    BIGINT,
    DECIMAL,
    REAL,
    DOUBLE,
    CHAR,
    TEXT,
    ENUM,
    UUID,
    JSON,
    /** Hexadecimal digits. */
    BINARY,
    DATE,
    TIME,
    /** Without a zone; in UTC if the type has one. */
    TIMESTAMP,
    /** Has no equivalent, and is kept as the text that its engine prints. */
    OTHER;

    public boolean isInteger() {
      return this == SMALLINT || this == INTEGER || this == BIGINT;
    }

    public boolean isFraction() {
      return this == DECIMAL || this == REAL || this == DOUBLE;
    }
  }

  private static final String DAY = "(?!0000)\\d{4}-(?!00)\\d\\d-(?!00)\\d\\d";
  private static final String TIME_OF_DAY = "(?:[01]\\d|2[0-3]):\\d\\d:\\d\\d(?:\\.\\d+)?";
  private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+(?:[eE][-+]?\\d+)?");
  private static final Map<Kind, Pattern> COMMON_VALUES =
      Map.of(
          Kind.DATE,
          Pattern.compile(DAY),
          Kind.TIME,
          Pattern.compile(TIME_OF_DAY),
          Kind.TIMESTAMP,
          Pattern.compile(DAY + " " + TIME_OF_DAY),
          Kind.DECIMAL,
          NUMBER,
          Kind.REAL,
          NUMBER,
          Kind.DOUBLE,
          NUMBER);

  public static ColumnType of(Kind kind) {
    return of(kind, 0, 0);
  }

  public static ColumnType of(Kind kind, int length, int scale) {
    return new ColumnType(kind, length, scale, List.of(), false);
  }

  /** False for a value that only some engines have, such as 0000-00-00, infinity or NaN. */
  public boolean isCommon(String value) {
    Pattern common = COMMON_VALUES.get(kind);
    return common == null || common.matcher(value).matches();
  }
}
