package dev.isodiff.reference.sql;

/** A token: its meaning in {@code text}, and its place in the source. */
record Token(Kind kind, String text, int start, int end) {
  enum Kind {
    /** An unquoted name or keyword, in lower case. */
    WORD,
    /** A keyword that the next word makes into another token, such as NOT before LIKE. */
    PAIRED_WORD,
    QUOTED_NAME,
    STRING,
    /** A whole number that fits 32 bits. */
    INTEGER,
    /** Any other number. */
    DECIMAL,
    PARAMETER,
    /** Punctuation, or an operator that the grammar knows by name. */
    SYMBOL,
    OPERATOR,
    /** A lexical error, raised only if the parser gets this far. The text says what is wrong. */
    INVALID,
    /** Likewise; the text names the construct. */
    UNSUPPORTED,
    END
  }

  /** The keyword or symbol, and for any other token the empty string. */
  String key() {
    return kind == Kind.WORD || kind == Kind.SYMBOL ? text : "";
  }

  boolean is(String key) {
    return key().equals(key);
  }

  boolean isPaired(String word) {
    return kind == Kind.PAIRED_WORD && text.equals(word);
  }

  boolean isFailure() {
    return kind == Kind.INVALID || kind == Kind.UNSUPPORTED;
  }

  boolean isNumber() {
    return kind == Kind.INTEGER || kind == Kind.DECIMAL;
  }

  boolean isString() {
    return kind == Kind.STRING;
  }

  boolean isLabel() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }

  boolean isNonReserved() {
    return isLabel() && !Keywords.RESERVED.contains(key());
  }

  /** Whether it may name a column or a table. */
  boolean isName() {
    return isNonReserved() && !Keywords.FUNCTION_NAME.contains(key());
  }

  /** Whether it may name a function or a type. */
  boolean isFunctionName() {
    return isNonReserved() && !Keywords.COLUMN_NAME.contains(key());
  }

  /** Whether it is a name and no keyword at all. */
  boolean isPlainName() {
    return isName() && isFunctionName() && !Keywords.UNRESERVED.contains(key());
  }
}
