package dev.isodiff.engine;

/** A column of a result, with as much of its type as comparing by meaning needs. */
public record Column(String name, Kind kind) {
  /** A family of types that both dialects have. */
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
}
