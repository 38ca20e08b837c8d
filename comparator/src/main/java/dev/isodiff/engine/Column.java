package dev.isodiff.engine;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column of a result, with as much of its type as comparing by meaning needs. */
public record Column(String name, Kind kind) {
  private static final Pattern CALL = Pattern.compile("(?s)(\\w+)\\(.*\\)");

  /** A group of types that every dialect has. */
  public enum Kind {
    INTEGER,
    DECIMAL,
    FLOAT,
    BOOLEAN,
    TEXT,
    /** {@code char(n)}, whose trailing blanks mean nothing. */
    PADDED_TEXT,
    DATE,
    TIMESTAMP,
    JSON,
    /** Bytes: {@code \x00ff} on PostgreSQL; on MySQL their text, or else {@code 0x00FF}. */
    BINARY,
    /** Binary digits, which MySQL gives as an integer. */
    BIT_STRING,
    TRANSACTION_ID,
    OTHER;

    public boolean isNumeric() {
      return this == INTEGER || this == DECIMAL || this == FLOAT;
    }
  }

  /**
   * Its name for {@code \gset}. PostgreSQL calls {@code count(*)} "count", and MySQL by the whole
   * call.
   */
  public String variableName() {
    Matcher call = CALL.matcher(name);
    return call.matches() ? call.group(1) : name;
  }
}
